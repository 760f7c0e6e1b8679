import type { Tool } from './tool.ts';

export const DEEPMIMO_4: Tool = {
  name: 'DeepMIMO',
  angles: ['aoa_az', 'aoa_el', 'aod_az', 'aod_el'],
  verticalFrom: 'zenith',
  hasMisleadingNames: true,
  habits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'degrees' },
  pathAxes: ['rx path'],
  // The receivers are the transmitters' own set: the base stations.
  hasNoUser: (link) => /t(\d+)_tx\d+_r\1\b/.test(link),
  partsOf(stem) {
    // The transmitters' set, the transmitter, and the receivers' set.
    const [, quantity, group] = /^(.+)_(t\d+_tx\d+_r\d+)$/.exec(stem) ?? [];
    return group ? { group, quantity } : undefined;
  },
};

/** Versions 2 and 3, in Python and in MATLAB. */
export const DEEPMIMO_3: Tool = {
  name: 'DeepMIMO',
  angles: ['doa_phi', 'doa_theta', 'dod_phi', 'dod_theta'],
  verticalFrom: 'zenith',
  habits: { angleUnit: 'degrees', gainScale: 'power', phaseUnit: 'degrees' },
};
