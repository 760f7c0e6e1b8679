// Where each port of the panel stands along a file's axis of antennas.

import { shallowEqual } from 'fast-equals';
import { range } from '../../numerics/scalars.ts';
import { type AntennaArray, placeOf } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';
import { Unsettled } from '../doubt.ts';
import { type MatrixReading, panelsIn } from '../reading.ts';
import type { Fit } from './fit.ts';
import type { Need } from './need.ts';

type Order = Required<Pick<MatrixReading, 'elementOrder' | 'polarisationLayout'>>;

const antennaSides = ({ array, axes }: Fit): number[] =>
  array.shape.filter((side, axis) => side > 1 && axes[axis] === 'antenna');

/** The layout of the polarizations, if they have an axis of their own, whose place then shows it. */
export function layoutByAxis(fit: Fit): Order['polarisationLayout'] | undefined {
  const sides = antennaSides(fit);
  if (sides.length > 1 && sides.includes(2)) return sides.at(-1) === 2 ? 'alternating' : 'halves';
}

/** The user's word goes before the file's, and that before our own order. */
export const orderOf = (fit: Fit | undefined, reading: MatrixReading): Order => ({
  elementOrder: reading.elementOrder ?? fit?.writer?.elementOrder ?? 'rows-up',
  polarisationLayout:
    reading.polarisationLayout ?? (fit && layoutByAxis(fit)) ?? fit?.writer?.polarisationLayout ?? 'halves',
});

type Grid = Record<'rows' | 'columns', number>;

function indexIn({ rows, columns }: Grid, column: number, up: number, order: Order['elementOrder']): number {
  const row = order.endsWith('down') ? rows - 1 - up : up;
  return order.startsWith('rows') ? column * rows + row : row * columns + column;
}

/** The rows and columns of elements in each of the panels. */
function sizeOfEach(panels: Grid, { rows, columns }: AntennaArray): Grid {
  if (rows % panels.rows === 0 && columns % panels.columns === 0)
    return { rows: rows / panels.rows, columns: columns / panels.columns };
  throw new Unsettled(
    `The design’s ${counted(rows, 'row')} and ${counted(columns, 'column')} cannot be divided evenly into ${counted(panels.rows, 'row')} and ${counted(panels.columns, 'column')} of panels. Count the panels, and not the elements in each.`,
    ['panels'],
  );
}

/** For each entry of one pilot, its index in the file. The panels follow one another as the elements within one do. */
export function fileIndices(panel: AntennaArray, need: Need, fit: Fit, reading: MatrixReading): number[] {
  const { elementOrder, polarisationLayout } = orderOf(fit, reading);
  const isChannel = need.role === 'channels';
  const panels = panelsIn((isChannel ? reading.panels : undefined) ?? '1,1');
  const each = sizeOfEach(panels, panel);
  const indices = range(need.length).map((element) => {
    if (!isChannel) return element;
    const { column, row } = placeOf(panel, element);
    const which = indexIn(
      panels,
      Math.floor(column / each.columns),
      Math.floor(row / each.rows),
      elementOrder,
    );
    return (
      which * each.rows * each.columns + indexIn(each, column % each.columns, row % each.rows, elementOrder)
    );
  });
  if (!fit.isDoubled) return indices;
  // `run` entries of one polarization stand together. Polarizations with an axis of their own lie outside the panels.
  const isOutside = shallowEqual(antennaSides(fit), [2, need.length]);
  const half = isOutside ? need.length : need.length / (panels.rows * panels.columns);
  const run = polarisationLayout === 'alternating' ? 1 : half;
  const taken = need.polarizations > 1 ? [0, 1] : [(reading.polarisation ?? 1) - 1];
  return taken.flatMap((port) => indices.map((index) => index + run * (Math.floor(index / run) + port)));
}
