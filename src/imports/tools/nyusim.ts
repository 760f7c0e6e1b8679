import type { Tool } from './tool.ts';

const HEADINGS = [
  'Simulation Run Number',
  'T-R Separation Distance (m)',
  'Time Delay (ns)',
  'Received Power (dBm)',
  'Phase (rad)',
  ...['Azimuth AoD', 'Elevation AoD', 'Azimuth AoA', 'Elevation AoA'].map((name) => `${name} (degree)`),
  'Path Loss (dB)',
  'RMS Delay Spread (ns)',
];

/** DirPDPInfo. Its text file has these headings, and its MAT file none. The path loss is not the path's own. */
export const NYUSIM: Tool = {
  name: 'NYUSIM',
  angles: ['azimuth_aoa', 'elevation_aoa', 'azimuth_aod', 'elevation_aod'],
  verticalFrom: 'horizon',
  needs: 'simulation_run_number',
  defaultUnits: { angleUnit: 'degrees' },
  bareTables: { DirPDPInfo: { headings: HEADINGS, widths: [HEADINGS.length] } },
};
