import { counted } from '../design/wording.ts';
import type { Estimate } from '../estimation/estimate.ts';
import { FOR_CLUSTERS } from '../estimation/registry.ts';
import { pathLines } from './table.ts';

export type EstimateReport = Omit<Estimate, 'channel' | 'candidates'> & { ms: number };

/** The test for clusters misses some, and seldom fires on a sparse channel. */
const LEAST_CLUSTERED_SHARE = 0.2;

export function describeReport(
  { paths, diffuseShare, noiseVariance, ms }: EstimateReport,
  index: number,
): string {
  const clusters =
    diffuseShare === undefined ? '' : ` and clusters with ${(100 * diffuseShare).toFixed(0)}% of the power`;
  const summary =
    `Observation ${index}: ${counted(paths.length, 'path')}${clusters}, ` +
    `noise variance ${noiseVariance.toPrecision(4)}, ${ms.toFixed(1)} ms`;
  return paths.length === 0
    ? summary
    : [summary, ...pathLines(paths, 2, paths[0].delayNs !== undefined)].join('\n');
}

/** What the user should know about the choice of estimator. */
export function notesOn(reports: readonly EstimateReport[]): string[] {
  const notes: string[] = [];
  const { ranAs } = reports[0];
  if (ranAs) notes.push(`This beam has no groups, so the estimator ran as ${ranAs}.`);
  const clustered = reports.filter(({ suggested }) => suggested === FOR_CLUSTERS).length;
  if (clustered >= LEAST_CLUSTERED_SHARE * reports.length) {
    notes.push(
      `In ${clustered} of ${counted(reports.length, 'observation')} the paths crowd together, as clusters ` +
        `of rays do. --estimator ${FOR_CLUSTERS} suits such channels.`,
    );
  }
  return notes;
}
