import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { type Channel, CHANNEL_NAMES } from '../experiments/plan.ts';
import { parseChannels } from '../formats/imports/parse.ts';
import { READING_FLAGS, READING_KEYS } from '../formats/imports/reading.ts';
import { readAs } from './input.ts';
import { note, warnAbout } from './messages.ts';
import { readingOf } from './reading-flags.ts';

/** What `--channel` names: a model, or else a file, which is read for the design's panel. */
export async function readChannel(flags: { channel: string }, design: Design): Promise<Channel> {
  const [{ channel: file }, reading] = [flags, readingOf(flags)];
  const exists = existsSync(file);
  // As the standard writes it, CDL-C is a model too, unless a file has that name.
  const model = CHANNEL_NAMES.find((name) => name === (exists ? file : file.toLowerCase()));
  if (model) {
    const idle = READING_KEYS.find((key) => key in reading);
    if (idle)
      throw new InputError(
        `${READING_FLAGS[idle]} says how to read a file. Name one with --channel, or leave it out.`,
      );
    return model;
  }
  if (!exists)
    throw new InputError(
      `--channel: “${file}” is not a file, nor one of ${listed(CHANNEL_NAMES, 'or')}. Check the name.`,
    );
  const { channels, description, warnings } = await readAs(file, (bytes) =>
    parseChannels(bytes, design, { ...reading, name: basename(file) }),
  );
  note(`${file}: ${description}`);
  warnAbout(file, warnings);
  return channels;
}
