import { toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import { liveColumnsOf } from '../design/failures.ts';
import { groupWavenumber } from './horizontal-ambiguity.ts';
import { FEWEST_COLUMNS, srl, srlLimit } from './resolution.ts';
import { integratedSideLobeLevel, peakSideLobe, sideLobeKernel, sideLobeRegion } from './side-lobes.ts';

/** A figure that does not exist is null. */
export interface GroupMetrics {
  group: number;
  /** How many columns the group has, leaving out those in which every element has failed. */
  columns: number;
  /** Integrated side-lobe level: the mean of |χ|² over the side-lobe region. */
  isl: number | null;
  /** Peak side-lobe level. */
  pslDb: number | null;
  /** Statistical resolution limit, as a difference of sin(azimuth). */
  srl: number | null;
  srlLimit: number | null;
}

export function groupMetrics(design: Design, group: number): GroupMetrics {
  const columns = liveColumnsOf(design, group);
  const wavenumber = groupWavenumber(design, group);
  const region = columns.length > 0 ? sideLobeRegion(design) : null;
  return {
    group,
    columns: columns.length,
    isl: region && integratedSideLobeLevel(columns, sideLobeKernel(design.array.columns, wavenumber, region)),
    pslDb: region && toDb(peakSideLobe(columns, wavenumber, region)),
    srl: srl(design, group),
    srlLimit: srlLimit(design, group),
  };
}

export function exceedsSrlLimit({ columns, srl, srlLimit }: GroupMetrics): boolean {
  return columns >= FEWEST_COLUMNS && srlLimit !== null && (srl === null || srl > srlLimit);
}

/** The largest SRL as a share of its limit, or null if a group has none. */
export function worstSrlRatio(groups: readonly GroupMetrics[]): number | null {
  return worst(
    groups.map(({ srl, srlLimit }) => (srl === null || srlLimit === null ? null : srl / srlLimit)),
  );
}

/** The largest figure, or null if one of them does not exist. */
export function worst(figures: readonly (number | null)[]): number | null {
  return figures.every((figure) => figure !== null) ? Math.max(...figures) : null;
}
