/** Replaces the terminal's last line. An empty status clears it. Files and pipes get nothing. */
export function showStatus(status: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${status}`);
}
