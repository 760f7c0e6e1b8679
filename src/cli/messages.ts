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

/** By a refusal's field. The page shows these refusals too, so they name no flag themselves. */
const FLAG_ADVICE: Partial<Record<string, string>> = {
  'reading.columns': 'To name it, give --column delay=NAME.',
  'reading.axes': 'To name it, give --axes.',
  weights: 'Their file is given with --weights.',
  partial: 'To do so, run that sweep again with --resume and this file.',
};

function describeRefusal(error: InputError): string {
  const { message } = error;
  const advice = FLAG_ADVICE[error.field ?? ''];
  if (advice) return `${message} ${advice}`;
  const setting = refusedSetting(error);
  const flag = setting && SETTINGS[setting].flag;
  const field = flag && !message.includes(flag) ? flag : error.field;
  return field ? `${field}: ${message}` : message;
}

export function showRefusal(error: InputError): void {
  showStatus('');
  console.error(`error: ${describeRefusal(error)}`);
}
