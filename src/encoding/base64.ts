import { strFromU8, strToU8 } from 'fflate';
import { bytesOf } from './arrays/pieces.ts';

/** `btoa` and `atob` take a character for each byte. */
const AS_LATIN_1 = true;

export const toBase64 = (view: ArrayBufferView): string => btoa(strFromU8(bytesOf(view), AS_LATIN_1));

/** Null if the text is not Base64. */
export function fromBase64(coded: string): Uint8Array | null {
  try {
    return strToU8(atob(coded), AS_LATIN_1);
  } catch {
    return null;
  }
}
