// A reading may take only one of a file's links or steps. That must never go unnoticed.

import { withCommas } from '../design/wording.ts';
import { quoted } from '../encoding/refusals.ts';
import { pathChoices } from './path-lists/choices.ts';
import { type Doubt, doubtsIn } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import type { ReadChannels } from './read-channels.ts';
import { ALL, FIRST, fromRecord } from './reading.ts';

export function narrowingDoubts(content: FileContent, { channels }: ReadChannels): Doubt[] {
  const reading = fromRecord(channels.reading);
  const { link = ALL, step = ALL } = reading;
  if (link === ALL && step === ALL) return [];
  const { links, linkCount, steps } = pathChoices(content, reading);
  const name = quoted(link === FIRST ? links[0] : link);
  return doubtsIn({
    'one-link': link !== ALL &&
      linkCount > 1 && [`Only link ${name} is taken, of the file’s ${withCommas(linkCount)}.`, ['link', ALL]],
    'one-step': step !== ALL &&
      steps > 1 && [`Only step ${step} is taken, of the file’s ${withCommas(steps)}.`, ['step', ALL]],
  });
}
