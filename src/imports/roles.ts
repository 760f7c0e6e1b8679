// What a column or an array may hold.

import type { Choice } from './reading.ts';

/** Of several that give the gain, the first here is used. */
export const GAIN_ROLES = ['power', 'gain', 'amplitude', 'loss', 'field'] as const;

/** `theta` and `phi` are angles of which nothing more is known. */
const ANGLE_ROLES = ['azimuth', 'horizon', 'zenith', 'theta', 'phi'] as const;

/** `run` names the link where nothing names the receiver. A `detail` describes a path, and never a channel. */
type OtherRole =
  'phase' | 'real' | 'imaginary' | 'complex' | 'delay' | 'tx' | 'rx' | 'run' | 'step' | 'detail';

export type FieldRole = (typeof GAIN_ROLES | typeof ANGLE_ROLES)[number] | OtherRole;

export type Unit = 'degrees' | 'radians' | 'db' | 'linear' | 'watts' | Choice<'delayUnit'>;

const among = (roles: readonly FieldRole[]) => (role?: FieldRole) =>
  role !== undefined && roles.includes(role);

export const isAngle: (role?: FieldRole) => boolean = among(ANGLE_ROLES);
export const isGain: (role?: FieldRole) => boolean = among(GAIN_ROLES);
export const isLabel: (role?: FieldRole) => boolean = among(['tx', 'rx', 'run', 'step']);
