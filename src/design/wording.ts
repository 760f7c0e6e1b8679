const MOST_NAMED = 8;

const ENGLISH = new Intl.NumberFormat('en-US');

/** "65,536" */
export const withCommas = (count: number): string => ENGLISH.format(count);

/** "1 column", "3 columns" */
export function counted(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** "1, 2 and 3" */
export function listed(items: readonly (string | number)[], conjunction: 'and' | 'or'): string {
  if (items.length < 2) return items.join('');
  return `${items.slice(0, -1).join(', ')} ${conjunction} ${items[items.length - 1]}`;
}

/** "a, b, … h and 12 more", for a list that may be of any length. */
export function listedBriefly(names: readonly string[]): string {
  const more = names.length - MOST_NAMED;
  return listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${withCommas(more)} more`] : names, 'and');
}

/** "Group 2 has", "Groups 1 and 3 have", "Groups 1 to 8 have". The numbers must rise. */
export function numbered(noun: string, numbers: readonly number[], singular: string, plural: string): string {
  const first = numbers[0];
  const last = numbers[numbers.length - 1];
  const isRun = numbers.length > 3 && last - first === numbers.length - 1;
  const named = isRun ? `${first} to ${last}` : listed(numbers, 'and');
  const many = numbers.length > 1;
  return `${noun}${many ? 's' : ''} ${named} ${many ? plural : singular}`;
}

/** "40 s", "3 min", "2.5 h": an expected time, no finer than it is known. */
export function duration(ms: number): string {
  const seconds = Math.max(1, Math.round(ms / 1000));
  if (seconds < 100) return `${seconds} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** With a true minus sign, no "−0.0", and a dash for a figure that does not exist. */
export function fixed(value: number | null, digits: number): string {
  if (value === null || !Number.isFinite(value)) return '–';
  return Number(value.toFixed(digits)).toFixed(digits).replace('-', '−');
}

/** The change between two figures as `fixed` shows them, so that a reader's own subtraction agrees with it. */
export const shownChange = (from: number, to: number, digits: number): number =>
  Number((Number(to.toFixed(digits)) - Number(from.toFixed(digits))).toFixed(digits));

/** As `fixed`, with a plus sign on what shows as more than zero. */
export const signed = (value: number | null, digits: number): string =>
  fixed(value, digits).replace(/^(?=[\d.]*[1-9])/, '+');

/** "−30° to 2.5°" */
export const rangeText = (angles: readonly number[]): string =>
  angles.map((degrees) => `${Number(degrees.toFixed(2))}°`.replace('-', '−')).join(' to ');
