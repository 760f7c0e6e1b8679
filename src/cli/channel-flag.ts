import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { holdsChannelsOf, OTHER_CHANNELS } from '../channels/imported.ts';
import { type Channel, CHANNEL_NAMES, modelOf } from '../scenario/channel-models.ts';
import type { SavedDesign } from '../scenario/scenario.ts';
import { channelsIn } from '../imports/channel-file.ts';
import { keysOf } from '../imports/doubt.ts';
import { readLike } from '../imports/namesake.ts';
import { narrowingDoubts } from '../imports/narrowing.ts';
import { CHANNEL_READING_KEYS, type Reading, READING_FLAGS, toRecord } from '../imports/reading.ts';
import { readingFlags } from '../flags/sweep-command.ts';
import { readImport } from './import-input.ts';
import { note, warnAbout } from './messages.ts';
import { readingOf } from './reading-flags.ts';
import { showStatus } from './terminal.ts';

function warnOfDropped(file: string, dropped: Reading): void {
  const flags = readingFlags(toRecord(dropped));
  if (flags.length === 0) return;
  showStatus('');
  warnAbout(file, [
    `The design’s file of this name was read with ${listed(flags, 'and')}. That was dropped, because this file differs.`,
  ]);
}

/**
 * What `--channel` names: a model, or else a file, which is read for the first design's panel. Without the flag, the
 * designs' own scenarios choose. If a scenario names the file, its recorded reading is used wherever it still fits.
 */
export async function readChannel(
  flags: { channel?: string },
  designs: readonly SavedDesign[],
): Promise<Channel | undefined> {
  const file = flags.channel;
  const stated = readingOf(flags, CHANNEL_READING_KEYS);
  const exists = file !== undefined && existsSync(file);
  // A model may be written in capitals, as the standard writes CDL-C, unless a file has that name.
  const model = CHANNEL_NAMES.find((name) => name === (exists ? file : file?.toLowerCase()));
  if (model || file === undefined) {
    const idle = CHANNEL_READING_KEYS.find((key) => key in stated);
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
  const name = basename(resolve(file));
  const recorded = designs
    .map(({ scenario }) => scenario?.channel && modelOf(scenario.channel).file)
    .find((each) => each?.name === name);
  const panel = designs[0].array;
  const { channels, description, settled, doubts } = await readImport(file, (content, onProgress) => {
    if (!recorded) return channelsIn(content, name, panel, stated, onProgress);
    const { result, dropped } = readLike(recorded, { name, content }, panel, stated, onProgress);
    warnOfDropped(file, dropped);
    if (result instanceof InputError) throw result;
    // A link or a step that is given as a flag needs no reminder.
    const inherited = narrowingDoubts(content, result).filter(
      ({ settings }) => !(keysOf(settings)[0] in stated),
    );
    return { ...result, doubts: [...inherited, ...result.doubts] };
  });
  note(`${file}: ${description}`);
  warnAbout(file, doubts);
  if (recorded && !holdsChannelsOf(channels, recorded))
    warnAbout(file, [[OTHER_CHANNELS, ...settled].join(' ')]);
  return channels;
}
