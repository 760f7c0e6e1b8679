import { strFromU8, strToU8 } from 'fflate';

/** `btoa` and `atob` take a character for each byte. */
const AS_LATIN_1 = true;

export const toBase64 = ({ buffer, byteOffset, byteLength }: ArrayBufferView): string =>
  btoa(strFromU8(new Uint8Array(buffer, byteOffset, byteLength), AS_LATIN_1));

/** Null if the text is not Base64. */
export function fromBase64(coded: string): Uint8Array | null {
  try {
    return strToU8(atob(coded), AS_LATIN_1);
  } catch {
    return null;
  }
}
