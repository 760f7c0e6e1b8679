import { AXIS_ROWS } from '../../../experiments/axes.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import { paperResultOf } from '../paper/results.ts';
import type { Run } from '../run.ts';
import { titleAlong } from './curves.ts';

/** What the plot shows now. One of the paper's results keeps its title for as long as it shows the same. */
export function plotTitle(run: Run, hasExtent: boolean): string {
  const { axis, quantity, sweep } = run;
  const result = paperResultOf(run);
  if (result?.axis === axis && result.quantity === quantity) return result.title;
  const place = hasExtent ? `against ${AXIS_ROWS[axis].name}` : `at ${titleAlong(sweep.points[0], axis)}`;
  return `${FIGURES[quantity].plot.choice} ${place}`;
}
