import { nistJsonTable } from './nist-qd-json.ts';
import { nistTextTable } from './nist-qd-text.ts';
import type { Tool } from './tool.ts';

export const NIST_QD: Tool = {
  name: 'NIST Q-D',
  angles: ['AOAAZ', 'AOAEL', 'AODAZ', 'AODEL'],
  verticalFrom: 'zenith',
  hasMisleadingNames: true,
  habits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'radians' },
  lacksCarrierPhase: () => true,
  // Both ends count the same nodes, so this is a link from a node to itself.
  hasNoUser: (link) => /^(\d+),\1(,|$)/.test(link),
  ownFormat: (bytes, start, fileName) => nistJsonTable(bytes, start) ?? nistTextTable(bytes, start, fileName),
};
