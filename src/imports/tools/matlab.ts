import type { Tool } from './tool.ts';

/** `info(channel)` and the path gains of the 5G Toolbox's `nrCDLChannel`. */
export const MATLAB_CDL: Tool = {
  name: 'MATLAB nrCDLChannel',
  angles: ['angles_aoa', 'angles_zoa', 'angles_aod', 'angles_zod'],
  verticalFrom: 'zenith',
  names: { average_path_gains: 'power' },
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db' },
  coefficients: {
    names: ['pathgains', 'path_gains'],
    axes: ['step path txAntenna', 'step path txAntenna rxAntenna'],
  },
};

/** The properties of `comm.Ray`. Each direction is a pair, which `writetable` numbers. */
export const MATLAB_RAYS: Tool = {
  name: 'MATLAB rays',
  angles: ['angle_of_arrival_1', 'angle_of_arrival_2', 'angle_of_departure_1', 'angle_of_departure_2'],
  verticalFrom: 'horizon',
  names: { phase_shift: 'phase' },
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'radians' },
  lags: 'perhaps',
};
