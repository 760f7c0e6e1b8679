// A set as an NPZ or a MAT file. Its arrays are filled in the order that the file needs, so it takes as much memory as
// the file has bytes.

import { recordOf } from '../numerics/collections.ts';
import { range, sum, toDb } from '../numerics/scalars.ts';
import type { Steps } from '../numerics/steps.ts';
import { InputError } from '../design/input-error.ts';
import type { Sounding } from '../design/sounding.ts';
import { gainAt } from '../design/steering.ts';
import { counted, withCommas } from '../design/wording.ts';
import { budgetUnder, pilotSnrDb } from '../channels/link-budget.ts';
import { meanGain } from '../channels/observation.ts';
import { toWave } from '../channels/paths.ts';
import { modelOf } from '../scenario/channel-models.ts';
import { simulationsAt, soundingOfSet } from '../experiments/set.ts';
import { ownTrials, scenarioAt, type Sweep } from '../experiments/sweep.ts';
import { denseVariable, matPieces, sparseVariable, textVariable } from '../encoding/arrays/mat-writer.ts';
import { npyPieces, npyText, npzPieces } from '../encoding/arrays/npy.ts';
import type { Pieces } from '../encoding/arrays/pieces.ts';
import { type BlankArray, blankArray } from '../encoding/arrays/rows.ts';
import { entryCount } from '../encoding/arrays/stored-array.ts';
import { MOST_MEGABYTES } from '../encoding/limits.ts';
import { combinerMatrix } from './combiner-files.ts';
import {
  aboutSet,
  type ArrayLayout,
  estimatesLayout,
  pathLayouts,
  setLayouts,
  shapeOf,
} from './set-layout.ts';

export const SET_FORMATS = ['npz', 'mat'] as const;
type SetFormat = (typeof SET_FORMATS)[number];

/** A MAT variable, and a ZIP archive for readers with signed offsets, must stay below 2³¹ bytes. */
const MOST_WRITTEN_MEGABYTES = 2000;
/** For `about`, F_a and the headers. */
const SPARE_MEGABYTES = 4;

const mostPathsOf = (set: Sweep): number =>
  modelOf(set.plan.channel).mostPaths(scenarioAt(set, set.points[0]));

const megabytesOf = (layouts: readonly ArrayLayout[]): number =>
  sum(layouts.map((layout) => (layout.isComplex ? 16 : 8) * entryCount(shapeOf(layout)))) / 2 ** 20;

const inMegabytes = (megabytes: number): string => `${withCommas(Math.ceil(megabytes))} MB`;

/** Throws an InputError if the set cannot be written. Returns a warning if `score` could not read it or its estimates. */
export function checkSetSize(set: Sweep): string | null {
  const sounding = soundingOfSet(set);
  const ofSet = megabytesOf(
    Object.values({ ...setLayouts(set, sounding), ...pathLayouts(set, sounding, mostPathsOf(set)) }),
  );
  const ofEstimates = megabytesOf([estimatesLayout(set, sounding)]);
  const fitting = Math.floor(
    (ownTrials(set) * (MOST_MEGABYTES - SPARE_MEGABYTES)) / Math.max(ofSet, ofEstimates),
  );
  if (fitting >= ownTrials(set)) return null;
  const shards = Math.ceil(set.plan.trials / fitting);
  const cure =
    fitting > 0
      ? `Write ${counted(shards, 'shard')}, with --shard 1/${shards} to --shard ${shards}/${shards}, score each, and merge the results.`
      : 'One trial alone is too large, so --shard does not help. Use fewer SNRs or pilots.';
  if (ofSet > MOST_WRITTEN_MEGABYTES)
    throw new InputError(
      `The set would have ${inMegabytes(ofSet)}, past the ${inMegabytes(MOST_WRITTEN_MEGABYTES)} that an NPZ or a MAT file can take. ${cure}`,
    );
  const what =
    ofSet > ofEstimates ? 'This set has' : 'In double precision, the estimates of this set will have';
  return `${what} ${inMegabytes(Math.max(ofSet, ofEstimates))}, and score reads files of up to ${MOST_MEGABYTES} MB. ${cure}`;
}

function toFile(
  format: SetFormat,
  arrays: Record<string, BlankArray>,
  about: string,
  { combiner }: Sounding,
): Pieces {
  const named = Object.entries(arrays);
  if (format === 'mat') {
    return matPieces([
      ...named.map(([name, { shape, real, imaginary }]) => denseVariable(name, shape, real, imaginary)),
      sparseVariable('Fa', combinerMatrix(combiner)),
      textVariable('about', about),
    ]);
  }
  const files = named.map(
    ([name, { shape, real, imaginary }]) => [name, npyPieces(real, shape, imaginary ? 'c16' : 'f8')] as const,
  );
  return npzPieces({ ...Object.fromEntries(files), about: [npyText(about)] });
}

/** Simulates the set's trials, and gives its file. */
export function* writeSet(set: Sweep, format: SetFormat): Steps<Pieces> {
  const blanks = <Name extends string>(layouts: Record<Name, ArrayLayout>): Record<Name, BlankArray> =>
    recordOf(Object.keys(layouts) as Name[], (name) => {
      const { rows, within, isComplex } = layouts[name];
      return blankArray(format === 'mat' ? 'matlab' : 'numpy', rows, within, isComplex);
    });
  const sounding = soundingOfSet(set);
  const trials = ownTrials(set);
  const mostPaths = mostPathsOf(set);
  const arrays = blanks(setLayouts(set, sounding));
  const ofPaths = blanks(pathLayouts(set, sounding, mostPaths));
  const pathFigures = ['azimuthDeg', 'elevationDeg', 'delayNs'] as const;
  for (const name of pathFigures) ofPaths[name].real.fill(NaN);
  arrays.weights.put(0, sounding.weights);
  for (let place = 0; place < trials; place++) {
    const simulations = simulationsAt(set, sounding, place);
    const [{ channel, paths }] = simulations;
    arrays.h.put(place, channel);
    // A model draws no delays for one pilot, which does not see them.
    for (const name of pathFigures)
      ofPaths[name].put(
        place,
        paths.map((path) => path[name] ?? 0),
      );
    const waves = paths.map(toWave);
    const gains = range(sounding.polarizations).flatMap((port) =>
      range(mostPaths).map((path) => (path < waves.length ? gainAt(waves[path], port) : { re: 0, im: 0 })),
    );
    ofPaths.gains.put(
      place,
      gains.flatMap(({ re, im }) => [re, im]),
    );
    const gainDb = toDb(meanGain(channel));
    simulations.forEach(({ observation, noiseVariance }, point) => {
      const row = point * trials + place;
      arrays.y.put(row, observation);
      arrays.noiseVariance.put(row, [noiseVariance]);
      arrays.snrDb.put(row, [
        pilotSnrDb(budgetUnder(sounding.beam, set.points[point].setup.scenario), gainDb),
      ]);
    });
    yield place / trials;
  }
  return toFile(format, { ...arrays, ...(mostPaths > 0 && ofPaths) }, aboutSet(set, sounding), sounding);
}
