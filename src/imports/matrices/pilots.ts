// Which axis of y holds its pilots, where the user has said only how many there are.

import type { AntennaArray } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';
import { longAxes } from '../../encoding/arrays/stored-array.ts';
import { describeArray } from '../containers/variables.ts';
import { Unsettled } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import type { MatrixReading } from '../reading.ts';
import { chosenFit, fitsIn } from './candidates.ts';
import { axesText } from './fit.ts';
import { POLARISATION_AXIS } from './guessed-fit.ts';
import { type ReadVectors, readVectors } from './matrices.ts';
import { needOf, wholeLength } from './need.ts';

/**
 * The reading with its axes named, if y has a side of that many pilots. Of several such sides, the nearest to the RF
 * chains is taken.
 */
export function withPilotAxis<R extends MatrixReading>(
  content: FileContent,
  panel: AntennaArray,
  reading: R,
  pilots: number,
): R {
  if (pilots === 1 || reading.axes !== undefined) return reading;
  const [fit, rival] = fitsIn(content.scope(reading.variable), panel, 'observations', reading);
  if (!fit || rival || fit.isWeak) return reading;
  const { shape } = fit.array;
  const own = fit.axes.lastIndexOf('antenna');
  // A side of 2 that was only guessed to hold the polarizations is more likely the 2 pilots.
  const isGuess = fit.doubts.some(({ code }) => code === POLARISATION_AXIS);
  const axis = longAxes(shape)
    .filter((each) => shape[each] === pilots && (fit.axes[each] === 'count' || (isGuess && pilots === 2)))
    .sort((a, b) => Math.abs(a - own) - Math.abs(b - own))
    .at(0);
  return axis === undefined
    ? reading
    : { ...reading, axes: axesText(fit, needOf(panel, 'observations'), { [axis]: 'pilot' }) };
}

/**
 * If the pilots are `stated`, the file must have that many. Otherwise `likely` pilots are taken if the file has them.
 */
export function readObservations(
  content: FileContent,
  panel: AntennaArray,
  reading: MatrixReading,
  stated: number | undefined,
  likely = 1,
): ReadVectors {
  const read = readVectors(
    content,
    panel,
    'observations',
    withPilotAxis(content, panel, reading, stated ?? likely),
  );
  if (stated === undefined || read.pilots === stated) return read;
  const { array } = chosenFit(content.scope(reading.variable), panel, 'observations', reading);
  const found =
    read.pilots > 1
      ? `has ${read.pilots} pilots, not ${stated}`
      : `has no axis of ${counted(stated, 'pilot')}`;
  throw new Unsettled(
    `${describeArray(array)} ${found}. Save y as count × ${stated} × ${wholeLength(needOf(panel, 'observations'))}, or give the number of pilots that it has.`,
    [],
  );
}
