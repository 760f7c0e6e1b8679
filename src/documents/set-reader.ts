// A set read back, and the user's estimates of it.

import { once } from '../numerics/collections.ts';
import type { Complex, ComplexVector } from '../numerics/complex.ts';
import { range, toDb, toDegrees } from '../numerics/scalars.ts';
import { InputError } from '../design/input-error.ts';
import { listedBriefly } from '../design/wording.ts';
import type { ReceivedPath } from '../channels/paths.ts';
import { soundingOfSet, type StoredSet } from '../experiments/set.ts';
import { ownTrials } from '../experiments/sweep.ts';
import { rowReader } from '../encoding/arrays/rows.ts';
import {
  type ArrayValues,
  type Cell,
  entryCount,
  hasSides,
  isNumeric,
  numbersOf,
} from '../encoding/arrays/stored-array.ts';
import { describeArray, type NamedArray, variableName } from '../imports/containers/variables.ts';
import { Unsettled } from '../imports/doubt.ts';
import { describeVariables, type FileContent } from '../imports/file-content.ts';
import { documentIn } from './document-json.ts';
import {
  type ArrayLayout,
  estimatesLayout,
  type PathArray,
  pathLayouts,
  setLayouts,
  shapeOf,
  sweepOfSet,
} from './set-layout.ts';

type Rows = (row: number) => ComplexVector;

const arrayNamed = (content: FileContent, name: string): NamedArray | undefined =>
  content.scope().arrays.find((array) => variableName(array) === name);

const damagedSet = (what: string): InputError =>
  new InputError(`${what}, so the set has been changed. Give the file as simulate wrote it.`);

/** The array is loaded when its first row is asked for. */
function rowsOf(array: NamedArray, length: number): Rows {
  const reader = once(() => rowReader(array.shape, numbersOf(array), length));
  return (row) => reader()(row);
}

function ownRows(content: FileContent, name: string, layout: ArrayLayout): Rows {
  const array = arrayNamed(content, name);
  if (!array || !isNumeric(array) || !hasSides(array, shapeOf(layout)))
    throw damagedSet(`“${name}” should be an array of ${shapeOf(layout).join(' × ')}`);
  return rowsOf(array, entryCount(layout.within));
}

function fromPortGains(gains: readonly Complex[]): Pick<ReceivedPath, 'powerDb' | 'phaseDeg' | 'ports'> {
  const size = Math.hypot(...gains.flatMap(({ re, im }) => [re, im])) / Math.sqrt(gains.length);
  const powerDb = 2 * toDb(size);
  if (gains.length === 1) return { powerDb, phaseDeg: toDegrees(Math.atan2(gains[0].im, gains[0].re)) };
  return { powerDb, phaseDeg: 0, ports: gains.map(({ re, im }) => ({ re: re / size, im: im / size })) };
}

function pathsIn(
  content: FileContent,
  layouts: Record<PathArray, ArrayLayout>,
): (place: number) => ReceivedPath[] {
  const names = ['azimuthDeg', 'elevationDeg', 'delayNs', 'gains'] as const;
  const arrays = names.map((name) => ownRows(content, name, layouts[name]));
  return (place) => {
    const [azimuths, elevations, delays, gains] = arrays.map((rows) => rows(place));
    return range(azimuths.length / 2)
      .map((path) => 2 * path)
      .filter((at) => !Number.isNaN(azimuths[at]))
      .map((at) => ({
        azimuthDeg: azimuths[at],
        elevationDeg: elevations[at],
        ...fromPortGains(
          range(gains.length / azimuths.length)
            .map((port) => port * azimuths.length + at)
            .map((each) => ({ re: gains[each], im: gains[each + 1] })),
        ),
        delayNs: delays[at],
      }));
  };
}

/** Null if the file is no set. */
export function setIn(content: FileContent): StoredSet | null {
  const { aboutSet } = content;
  if (aboutSet === null) return null;
  const sweep = sweepOfSet(documentIn(aboutSet), () => {
    const weights = arrayNamed(content, 'weights');
    if (!weights || !isNumeric(weights)) throw damagedSet('There are no “weights”');
    return rowsOf(weights, entryCount(weights.shape))(0);
  });
  const sounding = soundingOfSet(sweep);
  const layouts = setLayouts(sweep, sounding);
  const trials = ownTrials(sweep);
  const [channels, observations, variances] = (['h', 'y', 'noiseVariance'] as const).map((name) =>
    ownRows(content, name, layouts[name]),
  );
  const mostPaths = entryCount(arrayNamed(content, 'azimuthDeg')?.shape ?? [0]) / trials;
  return {
    sweep,
    mostPaths,
    pathsAt: mostPaths > 0 ? pathsIn(content, pathLayouts(sweep, sounding, mostPaths)) : () => [],
    channelAt: channels,
    observationAt: (point, place) => observations(point * trials + place),
    noiseVarianceAt: (point, place) => variances(point * trials + place)[0],
  };
}

/** Octave's own HDF5 holds a variable as its `type` and its `value`, whose axes are in reverse. */
function asSaved(array: NamedArray, all: readonly NamedArray[]): NamedArray {
  const typeName = [...array.path.slice(0, -1), 'type'].join('.');
  if (array.path.at(-1) !== 'value' || !all.some((each) => variableName(each) === typeName)) return array;
  const load = (): ArrayValues<Cell> => {
    const values = array.load();
    return { ...values, strides: values.strides.toReversed() };
  };
  return { ...array, shape: array.shape.toReversed(), load };
}

interface Estimates {
  estimateAt: (point: number, place: number) => ComplexVector;
  warnings: string[];
}

/** Finds the only array that has the shape of the set's estimates. Axes of length 1 are ignored. */
export function estimatesIn(content: FileContent, { sweep }: StoredSet, variable?: string): Estimates {
  const layout = estimatesLayout(sweep, soundingOfSet(sweep));
  const scope = content.scope(variable);
  const arrays = scope.arrays.map((array) => asSaved(array, scope.all.arrays));
  const fitting = arrays.filter((array) => isNumeric(array) && hasSides(array, shapeOf(layout)));
  if (fitting.length === 0) {
    const axes = [...(layout.rows.length > 1 ? ['SNRs'] : []), 'trials', 'pilots', 'antennas'];
    throw new InputError(
      `The file holds ${describeVariables({ ...scope, arrays })}, but the set needs one complex array of ${shapeOf(layout).join(' × ')} (${axes.join(' × ')}). ` +
        'Save the estimates in that shape, in which axes of length 1 may be left out.',
    );
  }
  if (fitting.length > 1) {
    const names = listedBriefly(fitting.map(describeArray));
    throw new Unsettled(`Several variables could be the estimates: ${names}. Choose one.`, ['variable']);
  }
  const [array] = fitting;
  const rows = rowReader(array.shape, numbersOf(array), entryCount(layout.within));
  return {
    estimateAt: (point, place) => rows(point * ownTrials(sweep) + place),
    warnings:
      array.kind === 'real'
        ? ['The estimates are real. If they have lost their imaginary parts, save them as complex.']
        : [],
  };
}
