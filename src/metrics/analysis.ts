import { type Design, groupNumbers } from '../design/design.ts';
import { checked } from '../design/validation.ts';
import { beamMetrics, type BeamMetrics } from './beam-metrics.ts';
import { groupMetrics, type GroupMetrics, worst } from './group-metrics.ts';
import { type DesignWarning, designWarnings } from './warnings.ts';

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

/** Each group's side lobes, resolution and beam, and what is wrong with the design. */
export function analyzeDesign(design: Design): Analysis & { beams: BeamMetrics[] } {
  return { ...analyzeGrouping(design), beams: beamMetrics(design) };
}
