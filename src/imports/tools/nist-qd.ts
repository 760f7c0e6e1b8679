import { nistJsonTable } from './nist-qd-json.ts';
import { nistTextTable } from './nist-qd-text.ts';
import type { Tool } from './tool.ts';

export const NIST_QD: Tool = {
  name: 'NIST Q-D',
  angles: ['AOAAZ', 'AOAEL', 'AODAZ', 'AODEL'],
  verticalFrom: 'zenith',
  hasMisleadingNames: true,
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'radians' },
  lags: 'surely',
  // Both ends count the same nodes, so this is a link from a node to itself.
  hasNoUser: (link) => /^(\d+),\1(,|$)/.test(link),
  ownFormat: (bytes, start, fileName) => nistJsonTable(bytes, start) ?? nistTextTable(bytes, start, fileName),
};

/** The traces of ns-3's mmWave module have the lines of Q-D's text, and `nistTextTable` gives them these names. */
export const NS3_MMWAVE: Tool = {
  name: 'ns-3 mmWave',
  angles: [
    'trace_arrival_azimuth',
    'trace_arrival_elevation',
    'trace_departure_azimuth',
    'trace_departure_elevation',
  ],
  verticalFrom: 'horizon',
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'radians' },
};
