// The notes, warnings and errors that go to standard error.

import type { InputError } from '../design/input-error.ts';
import { refusedSetting } from '../scenario/setting-checks.ts';
import { SETTINGS } from '../scenario/settings.ts';
import { type Doubt, flagsThatSettle } from '../imports/doubt.ts';
import { say, showStatus } from './terminal.ts';

export const note = (message: string): void => say(`note: ${message}`);
export const warn = (message: string): void => say(`warning: ${message}`);

export function warnAbout(file: string, warnings: readonly (string | Doubt)[]): void {
  for (const warning of warnings)
    warn(
      `${file}: ${typeof warning === 'string' ? warning : warning.message + flagsThatSettle(warning.settings)}`,
    );
}

/** What the command adds to a refusal, by its field. The page shows the same refusals, so they name no flag themselves. */
const FLAG_ADVICE: Partial<Record<string, string>> = {
  'reading.columns': 'To name it, give --column delay=NAME.',
  'reading.axes': 'To name it, give --axes.',
  weights: 'Their file is given with --weights.',
  partial: 'To do so, run that shard’s sweep command again, with --resume and its file.',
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
  say(`error: ${describeRefusal(error)}`);
}
