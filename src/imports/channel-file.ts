// Channels from other tools' files.

import { type AntennaArray, polarizationsOf } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { listed } from '../design/wording.ts';
import { misfit } from './matrices/candidates.ts';
import { matrixChannels } from './matrices/channels.ts';
import { listedChannels } from './path-lists/channels.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { kindOfChannels } from './channel-kind.ts';
import { doubtsIn } from './doubt.ts';
import type { FileContent } from './file-content.ts';
import type { ReadChannels } from './read-channels.ts';
import {
  ALL,
  checkReading,
  MATRIX_FLAGS,
  PATH_FLAGS,
  type Reading,
  toRecord,
  withWholeFile,
} from './reading.ts';

export function channelsIn(
  content: FileContent,
  name: string,
  panel: AntennaArray,
  reading: Reading,
  onProgress?: ProgressListener,
): ReadChannels {
  checkReading(reading);
  const kind = kindOfChannels(content, panel, reading);
  if (!kind && !content.isOurDocument) throw misfit(content.scope(reading.variable), panel, ['channels']);
  const isMatrix = kind === 'matrix';
  if (!isMatrix && content.aboutSet) {
    throw new InputError(
      'This is a set, and only its h can serve as channels, on the panel that it was made for. Its paths hold that panel’s element pattern already. Use the channel that the set was drawn from.',
    );
  }
  const read = isMatrix
    ? matrixChannels(content, name, panel, reading)
    : listedChannels(content, name, polarizationsOf(panel), withWholeFile(reading), onProgress);
  // A matrix is always taken whole.
  const idle = Object.entries(toRecord(reading))
    .filter(([key, value]) => !(key in (isMatrix ? MATRIX_FLAGS : PATH_FLAGS)) && value !== ALL)
    .map(([key]) => key);
  const message = `The file holds ${isMatrix ? 'a matrix' : 'a path list'}, so this was ignored: ${listed(idle, 'and')}.`;
  return {
    ...read,
    doubts: [...read.doubts, ...doubtsIn({ 'setting-ignored': idle.length > 0 && message })],
  };
}
