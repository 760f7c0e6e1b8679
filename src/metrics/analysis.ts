import { type Design, groupNumbers } from '../design/design.ts';
import { checked } from '../design/validation.ts';
import { beamMetrics, type BeamMetrics } from './beam-metrics.ts';
import { groupMetrics, type GroupMetrics, worst } from './group-metrics.ts';
import { acceptanceOf, type DesignWarning, designWarnings } from './warnings.ts';

/** A grouping's metrics and warnings. */
export interface Analysis {
  /** The worst group's ISL. */
  maxIsl: number | null;
  maxPslDb: number | null;
  groups: GroupMetrics[];
  warnings: DesignWarning[];
}

/** Each group's ISL, PSL and SRL, and what is wrong with the design. */
export function analyzeGrouping(design: Design): Analysis {
  const groups = groupNumbers(checked(design)).map((group) => groupMetrics(design, group));
  return {
    maxIsl: worst(groups.map(({ isl }) => isl)),
    maxPslDb: worst(groups.map(({ pslDb }) => pslDb)),
    groups,
    warnings: designWarnings(design, groups),
  };
}

/**
 * Each group's side lobes, resolution and beam, and what is wrong with the design. If trials chose the design in spite
 * of its faults, a `note` names them in place of the warnings.
 */
export function analyzeDesign(design: Design): Analysis & { beams: BeamMetrics[]; note?: string } {
  const analysis = { ...analyzeGrouping(design), beams: beamMetrics(design) };
  const note = acceptanceOf(design, analysis.warnings);
  return note === null ? analysis : { ...analysis, warnings: [], note };
}
