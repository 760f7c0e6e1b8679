import { basename } from 'node:path';
import { Option } from 'commander';
import { BEAM_NAMES, type OwnBeam } from '../design/beams.ts';
import type { Design } from '../design/design.ts';
import { readWeights } from '../imports/weights.ts';
import { readImport } from './import-input.ts';
import { warnAbout } from './messages.ts';
import { choiceOption } from './options.ts';

export const beamOption = (purpose: string): Option =>
  choiceOption('--beam <kind>', `${purpose}; by default group-wise`, BEAM_NAMES);

export const weightsOption = (effect: string): Option =>
  new Option('--weights <file>', `your own combiner, in any layout that export writes; ${effect}`);

/** What `--weights` names, if it is given. */
export async function readOwnBeam(file: string | undefined, { array }: Design): Promise<OwnBeam | undefined> {
  if (file === undefined) return undefined;
  const { weights, warnings } = await readImport(file, (content) => readWeights(content, array));
  warnAbout(file, warnings);
  return { weights, fileName: basename(file) };
}
