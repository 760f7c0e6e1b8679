import type { Tool } from './tool.ts';

const ANGLES = ['scene arrival phi', 'scene arrival theta', 'scene departure phi', 'scene departure theta'];

/** An episode is scenes × receivers × rays × figures. Older ones lack the phase, and some have a figure after it. */
export const RAYMOBTIME: Tool = {
  name: 'Raymobtime',
  angles: ['scene_arrival_phi', 'scene_arrival_theta', 'scene_departure_phi', 'scene_departure_theta'],
  verticalFrom: 'zenith',
  defaultUnits: { angleUnit: 'degrees', phaseUnit: 'degrees' },
  pathAxes: ['step rx path'],
  bareTables: {
    allEpisodeData: {
      headings: ['received power (dBm)', 'delay (s)', ...ANGLES.toReversed(), 'is LOS', 'phase (deg)'],
      widths: [7, 8, 9],
    },
  },
  // A receiver is on a vehicle, which may have left the scene.
  hasNoUser: () => true,
};
