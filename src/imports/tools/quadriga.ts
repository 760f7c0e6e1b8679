import type { Tool } from './tool.ts';

/** The properties of `qd_builder`, and the coefficients of `qd_channel`. */
export const QUADRIGA: Tool = {
  name: 'QuaDRiGa',
  angles: ['aoa', 'eoa', 'aod', 'eod'],
  verticalFrom: 'horizon',
  names: { taus: 'delay' },
  defaultUnits: { angleUnit: 'radians', gainScale: 'power' },
  pathAxes: ['rx path', 'rx path carrier'],
  hasNormalizedPowers: true,
  coefficients: { names: ['coeff'], axes: ['rxAntenna txAntenna path', 'rxAntenna txAntenna path step'] },
  polarisationLayout: 'alternating',
};

/** What a channel keeps in `par`, in degrees. */
export const QUADRIGA_CHANNEL: Tool = {
  name: 'QuaDRiGa',
  angles: ['aoa_cb', 'eoa_cb', 'aod_cb', 'eod_cb'],
  verticalFrom: 'horizon',
  names: { pow_cb: 'power', gain_cb: 'gain' },
  defaultUnits: { angleUnit: 'degrees', gainScale: 'power' },
  hasNormalizedPowers: true,
};

/** Its HDF5 files have an index, and a group for each link or snapshot. They hold QuaDRiGa's axes in reverse. */
export const QUADRIGA_LIB: Tool = {
  ...QUADRIGA,
  name: 'quadriga-lib',
  needs: 'channeldims',
  pathAxes: ['path txAntenna rxAntenna'],
  coefficients: { names: ['coeff'], axes: ['path txAntenna rxAntenna'] },
};
