/** UTF-16 shows itself by its byte-order mark, or by the zero byte of an ASCII first character. */
function markedEncoding([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}

/** Text as editors save it. Where the encoding is a guess, a warning says so. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  try {
    return { text: new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes), warnings: [] };
  } catch {
    return {
      text: new TextDecoder('windows-1252').decode(bytes),
      warnings: [
        'The file is not UTF-8, so it was read as Windows-1252. If its text looks wrong, save it as UTF-8.',
      ],
    };
  }
}
