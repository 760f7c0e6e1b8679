const TYPES: Partial<Record<string, string>> = {
  csv: 'text/csv',
  json: 'application/json',
  txt: 'text/plain',
};

export function downloadFrom(address: string, fileName: string): void {
  const link = document.createElement('a');
  link.href = address;
  link.download = fileName;
  link.click();
}

export function download(pieces: (string | Uint8Array)[], fileName: string): void {
  const type = TYPES[fileName.replace(/.*\./, '')] ?? 'application/octet-stream';
  const address = URL.createObjectURL(new Blob(pieces as BlobPart[], { type }));
  downloadFrom(address, fileName);
  // Some browsers fetch the address a little after the click.
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}
