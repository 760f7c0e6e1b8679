import { type AntennaArray, DEFAULTS, type Design, evenEdgesDeg } from './design.ts';
import { requireOneOf, requireSeed } from './input-error.ts';
import { checkArray, checked, checkGroupCount } from './validation.ts';
import { type Pattern, patternGrouping, PATTERNS } from './patterns.ts';

/** By default, the paper's array. */
export interface DesignOptions {
  columns?: number;
  rows?: number;
  subarraySize?: number;
  groups?: number;
  pattern?: Pattern;
  /** For the random pattern. */
  seed?: number;
}

export const PAPER_SIZE = { columns: 64, rows: 72, subarraySize: 12, groups: 4 };

/** Half-wavelength spacing and even sub-intervals from −30° to 0°; by default the paper's array, contiguous. */
export function createDesign({
  columns = PAPER_SIZE.columns,
  rows = PAPER_SIZE.rows,
  subarraySize = PAPER_SIZE.subarraySize,
  groups = PAPER_SIZE.groups,
  pattern = 'contiguous',
  seed = 1,
}: DesignOptions = {}): Design {
  const array: AntennaArray = {
    columns,
    rows,
    subarraySize,
    spacing: { horizontal: DEFAULTS.spacing, vertical: DEFAULTS.spacing },
    phaseBits: null,
    failedElements: [],
    element: 'isotropic',
  };
  checkArray(array);
  checkGroupCount(groups, columns);
  requireSeed(seed);
  requireOneOf(pattern, PATTERNS, 'The pattern');
  return checked({
    name: '',
    array,
    beams: { elevationEdgesDeg: evenEdgesDeg([-30, 0], groups), azimuthRangeDeg: DEFAULTS.azimuthRangeDeg },
    grouping: patternGrouping(pattern, columns, groups, seed),
    constraints: { srlSlack: DEFAULTS.srlSlack, lockedColumns: [] },
  });
}
