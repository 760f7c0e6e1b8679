import type { Tool } from './tool.ts';

const PATHS = 'rx rxAntenna tx txAntenna path';

/** Versions before 1, and the link-level models, put a batch first. `cir()` and those models put time last. */
export const SIONNA: Tool = {
  name: 'Sionna RT',
  angles: ['phi_r', 'theta_r', 'phi_t', 'theta_t'],
  verticalFrom: 'zenith',
  defaultUnits: { angleUnit: 'radians' },
  pathAxes: ['rx path', 'rx tx path', 'batch rx tx path', PATHS, `batch ${PATHS}`],
  hasMask: true,
  includesPattern: true,
  coefficients: {
    names: ['a', 'cir'],
    axes: [PATHS, `${PATHS} step`, `batch ${PATHS} step`, `part ${PATHS}`, `part ${PATHS} step`],
  },
  // Only cir() adds the term. Paths.a of the versions with a batch has a time axis too, so only its angles tell it.
  lacksCarrierPhase: (axes, hasAngles) => !axes.includes('step') || (axes.includes('batch') && hasAngles),
  responses: {
    names: ['h_freq', 'h_f', 'cfr'],
    axes: ['rx rxAntenna tx txAntenna step tone', 'batch rx rxAntenna tx txAntenna step tone'],
  },
  elementOrder: 'rows-down',
  polarisationLayout: 'halves',
};
