import { groupedBy } from '../numerics/collections.ts';
import { counted, withCommas } from '../design/wording.ts';
import { AZIMUTH_ALIAS_NOTE } from '../estimation/azimuth-aliases.ts';
import type { Estimate, EstimatedPath } from '../estimation/estimate.ts';
import { FOR_CLUSTERS } from '../estimation/registry.ts';
import type { MatrixReading } from '../imports/reading.ts';
import { orNone, pathLines } from './table.ts';

export type EstimateReport = Omit<Estimate, 'channel' | 'candidates'> & { ms: number };

/** The test for clusters misses some, and seldom fires on a sparse channel. */
const LEAST_CLUSTERED_SHARE = 0.2;

/** A few ordinary observations in a thousand are marked as poor too, so a long run needs more than those. */
const LEAST_POOR_SHARE = 0.05;

const hasAliases = ({ otherAzimuthsDeg }: EstimatedPath): boolean => otherAzimuthsDeg !== undefined;

function pathTable(paths: readonly EstimatedPath[]): string[] {
  const lines = [...pathLines(paths, 2, paths[0].delayNs !== undefined)];
  if (!paths.some(hasAliases)) return lines;
  const heading = 'Or azimuth (°)';
  const cells = [
    heading,
    ...paths.map(({ otherAzimuthsDeg = [] }) => otherAzimuthsDeg.map(orNone).join(', ')),
  ];
  return lines.map((line, row) => `${line}  ${cells[row].padStart(heading.length)}`.trimEnd());
}

export function describeReport(
  { paths, diffuseShare, noiseVariance, warning, ms }: EstimateReport,
  index: number,
): string {
  const clusters =
    diffuseShare === undefined ? '' : ` and clusters with ${(100 * diffuseShare).toFixed(0)}% of the power`;
  const summary =
    `Observation ${index}: ${counted(paths.length, 'path')}${clusters}, ` +
    `noise variance ${noiseVariance.toPrecision(4)}, ${ms.toFixed(1)} ms${warning ? ', poor fit' : ''}`;
  return paths.length === 0 ? summary : [summary, ...pathTable(paths)].join('\n');
}

/** The conjugate mirrors both the directions and the delays, and the fit shows only the directions. */
function conjugateCure({ conjugate, pilotOrder }: MatrixReading, pilots: number): string {
  if (conjugate)
    return `Leave out --conjugate${pilotOrder === 'reversed' ? ' and --pilot-order reversed' : ''}.`;
  if (pilots === 1 || pilotOrder === 'reversed') return 'Give --conjugate.';
  const reversal = pilotOrder === 'fft' ? 'save the pilots in rising order, and give' : 'give';
  return `If only the steering sign differs, ${reversal} --conjugate --pilot-order reversed. The conjugate alone mirrors the delays too, which is right only if all of y was conjugated.`;
}

/** One warning for the whole run, with the commonest cause, or none. */
export function poorFitWarnings(
  reports: readonly EstimateReport[],
  reading: MatrixReading,
  pilots: number,
): string[] {
  const warnings = reports.flatMap(({ warning }) => warning ?? []);
  if (warnings.length < LEAST_POOR_SHARE * reports.length) return [];
  const [[{ code, message }]] = groupedBy(warnings, (each) => each.code).sort((a, b) => b.length - a.length);
  const where =
    reports.length > 1 ? `${withCommas(warnings.length)} of ${counted(reports.length, 'observation')}: ` : '';
  const cure = code === 'conjugated' ? ` ${conjugateCure(reading, pilots)}` : '';
  return [where + message + cure];
}

/** What the user should know about the choice of estimator, and about the paths. */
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
  if (reports.some(({ paths }) => paths.some(hasAliases))) notes.push(AZIMUTH_ALIAS_NOTE);
  return notes;
}
