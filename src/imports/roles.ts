// What a column or an array may hold.

import type { Choice } from './reading.ts';

/** If several columns give the gain, the one whose role comes first here is used. */
export const GAIN_ROLES = ['power', 'gain', 'amplitude', 'loss', 'field'] as const;

/** `theta` and `phi` are angles of which nothing more is known. */
const ANGLE_ROLES = ['azimuth', 'horizon', 'zenith', 'theta', 'phi'] as const;

/** Coordinates are in metres. An array with the role `points` has an axis for all three. */
export const COORDINATES = ['x', 'y', 'z'] as const;

export type LinkEnd = 'tx' | 'rx';

/** Whose position it is. Some files name the ends of a link by what they do, and others by what they are. */
export type End = LinkEnd | 'mast' | 'user';

type PathRole = 'phase' | 'real' | 'imaginary' | 'complex' | 'delay' | 'validity';

/** `run` names the link where nothing names the receiver. */
type LabelRole = 'tx' | 'rx' | 'run' | 'step';

/** A `detail` describes a path, and never a channel. */
export type FieldRole =
  | (typeof GAIN_ROLES | typeof ANGLE_ROLES | typeof COORDINATES)[number]
  | PathRole
  | LabelRole
  | 'points'
  | 'detail';

export type Unit = 'degrees' | 'radians' | 'db' | 'linear' | 'watts' | Choice<'delayUnit'>;

const among = (roles: readonly FieldRole[]) => (role?: FieldRole) =>
  role !== undefined && roles.includes(role);

export const isAngle: (role?: FieldRole) => boolean = among(ANGLE_ROLES);
export const isGain: (role?: FieldRole) => boolean = among(GAIN_ROLES);
export const isLabel: (role?: FieldRole) => boolean = among(['tx', 'rx', 'run', 'step']);
export const isCoordinate: (role?: FieldRole) => boolean = among(COORDINATES);
/** Whether each port may have its own column of this role. The two ports share their paths' angles and delays. */
export const hasPorts: (role?: FieldRole) => boolean = among([
  ...GAIN_ROLES,
  'phase',
  'real',
  'imaginary',
  'complex',
]);

/** A full turn in radians, with room for a file's rounding. */
export const FULL_TURN = 2 * Math.PI + 0.02;
