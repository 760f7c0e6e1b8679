import { QUADRIGA } from './quadriga.ts';
import type { Tool } from './tool.ts';

/** Its HDF5 files have an index, and a group for each link or snapshot. They hold QuaDRiGa's axes in reverse. */
export const QUADRIGA_LIB: Tool = {
  ...QUADRIGA,
  name: 'quadriga-lib',
  needs: 'channeldims',
  pathAxes: ['path txAntenna rxAntenna'],
  coefficients: { names: ['coeff'], axes: ['path txAntenna rxAntenna'] },
};
