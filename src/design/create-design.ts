import { type AntennaArray, DEFAULTS, type Design, evenEdgesDeg } from './design.ts';
import { requireSeed } from './input-error.ts';
import { checkArray, checked, checkGroupCount } from './validation.ts';
import { type Pattern, patternGrouping } from './patterns.ts';

/** By default, the paper's array. */
export interface DesignOptions {
  columns?: number;
  rows?: number;
  subarraySize?: number;
  /** 1, the default, or 2. */
  polarizations?: number;
  groups?: number;
  pattern?: Pattern;
  /** For the random pattern. */
  seed?: number;
  /** In wavelengths. Default 0.5. */
  spacing?: Partial<AntennaArray['spacing']>;
  /** Null, the default, for ideal phase shifters. */
  phaseBits?: number | null;
  element?: AntennaArray['element'];
  failedElements?: readonly number[];
}

export const PAPER_SIZE = { columns: 64, rows: 72, subarraySize: 12, groups: 4 };

/** The sub-intervals are even, from −30° to 0°. */
export function createDesign({
  columns = PAPER_SIZE.columns,
  rows = PAPER_SIZE.rows,
  subarraySize = PAPER_SIZE.subarraySize,
  polarizations = 1,
  groups = PAPER_SIZE.groups,
  pattern = 'contiguous',
  seed = 1,
  spacing: { horizontal = DEFAULTS.spacing, vertical = DEFAULTS.spacing } = {},
  phaseBits = null,
  element = 'isotropic',
  failedElements = [],
}: DesignOptions = {}): Design {
  const array: AntennaArray = {
    columns,
    rows,
    subarraySize,
    polarizations,
    spacing: { horizontal, vertical },
    phaseBits,
    failedElements,
    element,
  };
  checkArray(array);
  checkGroupCount(groups, columns);
  requireSeed(seed);
  return checked({
    name: '',
    array,
    beams: { elevationEdgesDeg: evenEdgesDeg([-30, 0], groups), azimuthRangeDeg: DEFAULTS.azimuthRangeDeg },
    grouping: patternGrouping(pattern, columns, groups, seed),
    constraints: { srlSlack: DEFAULTS.srlSlack, lockedColumns: [] },
  });
}
