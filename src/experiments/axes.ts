// What a sweep can vary: the scenario's settings that have an axis, and three of the design's.

import { type NumberRow, SETTINGS, SWEPT_KEYS, type SweptKey } from '../scenario/settings.ts';

interface AxisRow extends Pick<NumberRow, 'name' | 'label' | 'flag' | 'describe'> {
  axis: { heading: string };
}

/** Where a sweep lists no values for one of these, each design keeps its own. */
const DESIGN_AXES = {
  groups: {
    name: 'G',
    label: 'Number of groups G',
    flag: '--groups',
    describe: (value) => `G = ${value}`,
    axis: { heading: 'G' },
  },
  subarraySize: {
    name: 'subarray size',
    label: 'Subarray size M',
    flag: '--subarray',
    describe: (value) => `M = ${value}`,
    axis: { heading: 'M' },
  },
  phaseBits: {
    name: 'number of phase bits',
    label: 'Phase bits',
    flag: '--phase-bits',
    describe: (value) => (value === 'ideal' ? 'ideal phases' : `${value}-bit phases`),
    axis: { heading: 'Bits' },
  },
} satisfies Record<string, AxisRow>;

export type DesignAxis = keyof typeof DESIGN_AXES;
export type Axis = SweptKey | DesignAxis;

export const isDesignAxis = (axis: Axis): axis is DesignAxis => axis in DESIGN_AXES;
export const DESIGN_AXIS_KEYS = Object.keys(DESIGN_AXES) as DesignAxis[];

export const AXIS_ROWS: Record<Axis, AxisRow> = { ...SETTINGS, ...DESIGN_AXES };

/** In the order of a table's columns. */
export const AXES: readonly Axis[] = [
  ...new Set<Axis>(['snrDb', 'paths', ...DESIGN_AXIS_KEYS, ...SWEPT_KEYS]),
];
