/** No other tab draws the same. `crypto.randomUUID` would need HTTPS. */
export const randomKey = (): string => crypto.getRandomValues(new Uint32Array(2)).join('-');
