/** A multiple of 3, so that the pieces' Base64 can be joined. */
const PIECE_BYTES = 3 * 4096;

export function toBase64({ buffer, byteOffset, byteLength }: ArrayBufferView): string {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  let coded = '';
  for (let at = 0; at < bytes.length; at += PIECE_BYTES)
    coded += btoa(String.fromCharCode(...bytes.subarray(at, at + PIECE_BYTES)));
  return coded;
}

/** Null if the text is not Base64. */
export function fromBase64(coded: string): Uint8Array | null {
  try {
    const letters = atob(coded);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = letters.charCodeAt(i);
    return bytes;
  } catch {
    return null;
  }
}
