import type { Tool } from './tool.ts';

/** A table of the rays that WinProp's interface gives. */
export const WINPROP: Tool = {
  name: 'WinProp',
  angles: ['aoa_azimuth', 'aoa_elevation', 'aod_azimuth', 'aod_elevation'],
  verticalFrom: 'zenith',
  needs: 'field_strength',
  names: { field_strength: 'field', result_points: 'run' },
  defaultUnits: { angleUnit: 'degrees', delayUnit: 'ns' },
};
