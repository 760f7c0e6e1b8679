import type { Tool } from './tool.ts';

const MATRICES = { responses: { names: ['channel', 'channels'] }, elementOrder: 'columns-up' } as const;

export const DEEPMIMO_4: Tool = {
  name: 'DeepMIMO',
  angles: ['aoa_az', 'aoa_el', 'aod_az', 'aod_el'],
  verticalFrom: 'zenith',
  hasMisleadingNames: true,
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'degrees' },
  pathAxes: ['rx path', 'tx rx path'],
  ...MATRICES,
  hasMask: true,
  // A set of receivers that transmits too is one of base stations.
  amongMasts(links) {
    const sets = links.map((link) => /t(\d+)_tx\d+_r(\d+)/.exec(link) ?? []);
    const transmitting = new Set(sets.map(([, tx]) => tx));
    return sets.map(([, , rx]) => rx !== undefined && transmitting.has(rx));
  },
  partsOf(stem) {
    // The transmitters' set, the transmitter, and the receivers' set.
    const [, quantity, group] = /^(.+)_(t\d+_tx\d+_r\d+)$/.exec(stem) ?? [];
    return group ? { group, quantity } : undefined;
  },
};

/** Its converter takes Sionna's `Paths.a` as it stands. */
export const DEEPMIMO_FROM_SIONNA: Tool = { ...DEEPMIMO_4, tracer: /sionna/i, lacksCarrierPhase: () => true };

/** NVIDIA's Aerial Omniverse Digital Twin. The converter takes the angles from each path's first and last segment. */
export const DEEPMIMO_FROM_AODT: Tool = {
  ...DEEPMIMO_4,
  tracer: /aerial|aodt/i,
  distinction:
    'The parameters name the Aerial Omniverse Digital Twin, so the elevations count from the horizon, and an angle of arrival is turned to where its path comes from.',
  verticalFrom: 'horizon',
  arrivesAlongTravel: true,
};

/** Versions 2 and 3, in Python and in MATLAB. */
export const DEEPMIMO_3: Tool = {
  name: 'DeepMIMO',
  angles: ['doa_phi', 'doa_theta', 'dod_phi', 'dod_theta'],
  verticalFrom: 'zenith',
  defaultUnits: { angleUnit: 'degrees', gainScale: 'power', phaseUnit: 'degrees' },
  mastTransmits: true,
  ...MATRICES,
};
