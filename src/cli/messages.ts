// What goes to standard error.

import type { InputError } from '../design/input-error.ts';
import { refusedSetting } from '../scenario/setting-checks.ts';
import { SETTINGS } from '../scenario/settings.ts';
import { type Doubt, flagsThatSettle } from '../imports/doubt.ts';

/** Replaces the terminal's last line. An empty status clears it. Files and pipes get nothing. */
export function showStatus(status: string): void {
  const { isTTY, columns } = process.stderr;
  // A line that wrapped could not be replaced.
  if (isTTY) process.stderr.write(`\r\x1b[K${columns > 0 ? status.slice(0, columns - 1) : status}`);
}

export const note = (message: string): void => console.error(`note: ${message}`);
export const warn = (message: string): void => console.error(`warning: ${message}`);

export function warnAbout(file: string, warnings: readonly (string | Doubt)[]): void {
  for (const warning of warnings)
    warn(
      `${file}: ${typeof warning === 'string' ? warning : warning.message + flagsThatSettle(warning.settings)}`,
    );
}

export function showRefusal(error: InputError): void {
  const { message } = error;
  const setting = refusedSetting(error);
  const flag = setting && SETTINGS[setting].flag;
  const field = flag && !message.includes(flag) ? flag : error.field;
  showStatus('');
  console.error(`error: ${field ? `${field}: ` : ''}${message}`);
}
