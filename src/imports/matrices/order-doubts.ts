// What the values say about the order of the ports. A wrong one scatters the power over the directions.

import { energy } from '../../numerics/complex.ts';
import { indexOfMost, mean, range } from '../../numerics/scalars.ts';
import { vectorAt, type Vectors } from '../../numerics/vectors.ts';
import type { AntennaArray } from '../../design/design.ts';
import { spectrumOf } from '../../channels/spectrum.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import { type MatrixReading, READING_CHOICES } from '../reading.ts';
import { LAYOUTS } from './description.ts';
import type { Fit } from './fit.ts';
import { type Need, wholeLength } from './need.ts';
import { layoutByAxis, orderOf } from './port-order.ts';
import { vectorsOf } from './vectors.ts';

const SAMPLED_ROWS = 3;
/** One order is preferred if it concentrates the power this many times more than another. */
const PLAIN_RATIO = 1.5;
/** On a panel with fewer rows or columns, a wrong order too often looks better by chance. */
const LEAST_SIDE = 4;
const MOST_PANELS = 4;

/** Some pilots that have power, spread over the file. */
function sampledRows({ count, length, values }: Vectors, need: Need): number[] {
  const pilots = { count: (count * length) / wholeLength(need), length: wholeLength(need), values };
  const share = Math.ceil(pilots.count / SAMPLED_ROWS);
  return range(SAMPLED_ROWS).flatMap(
    (sample) =>
      range(share)
        .map((step) => sample * share + step)
        .find((row) => energy(vectorAt(pilots, row)) > 0) ?? [],
  );
}

const gridsOf = ({ rows, columns }: AntennaArray): string[] => {
  const [down, across] = [rows, columns].map((side) =>
    range(MOST_PANELS + 1).filter((count) => side % count === 0 && count < side),
  );
  return down.flatMap((row) => across.map((column) => `${row},${column}`));
};

export function orderDoubts(
  fit: Fit,
  panel: AntennaArray,
  need: Need,
  reading: MatrixReading,
  read: Vectors,
): Doubt[] {
  const isLayoutOpen = fit.isDoubled && !layoutByAxis(fit);
  // Only the tools that have panels say how two polarizations lie in them.
  const mayHavePanels = fit.writer?.polarisationLayout !== undefined && reading.panels === undefined;
  if (need.role !== 'channels' || !(isLayoutOpen || mayHavePanels)) return [];
  const polarizations = fit.isDoubled ? 2 : 1;
  const rows = Math.min(panel.rows, panel.columns) < LEAST_SIDE ? [] : sampledRows(read, need);
  const concentration = (change: MatrixReading): number[] =>
    rows.map((row) => {
      const ports = vectorsOf(fit, panel, { ...need, polarizations }, { ...reading, ...change }, { row });
      const { shares } = spectrumOf({ ...panel, polarizations }, vectorAt(ports, 0));
      return Math.log(shares.reduce((total, share) => total + share * share, 0));
    });
  const isPlainlyAbove = (first: readonly number[], second: readonly number[]): boolean =>
    mean(first) - mean(second) > Math.log(PLAIN_RATIO) && first.every((each, at) => each > second[at]);

  const taken = orderOf(fit, reading).polarisationLayout;
  const [other] = READING_CHOICES.polarisationLayout.filter((layout) => layout !== taken);
  const changes: MatrixReading[] = [
    ...(isLayoutOpen ? [{ polarisationLayout: other }] : []),
    ...(mayHavePanels ? gridsOf(panel).map((panels) => ({ panels })) : []),
  ];
  const [asRead, ...changed] = [{}, ...changes].map(concentration);
  const best = indexOfMost(changed.map(mean));
  const better = rows.length > 0 && isPlainlyAbove(changed[best], asRead) ? changes[best] : undefined;
  const isAssumed = isLayoutOpen && !reading.polarisationLayout && !fit.writer?.polarisationLayout;
  const start = `It was ${isAssumed ? 'assumed' : 'taken'} that ${LAYOUTS[taken]}`;
  return doubtsIn({
    panels: better?.panels && [
      'The power is far less scattered over the directions if the elements are read panel by panel. Give the rows and columns of panels that the tool was set up with.',
      'panels',
    ],
    'polarisation-layout': better?.polarisationLayout
      ? [
          `${start}, but the power is far less scattered over the directions if ${LAYOUTS[other]}.`,
          ['polarisationLayout', other],
        ]
      : isAssumed &&
        (isPlainlyAbove(asRead, changed[0])
          ? [`${start}, and the values confirm it.`, ['polarisationLayout', taken]]
          : [`${start}, but in some tools the two alternate.`, 'polarisationLayout']),
  });
}
