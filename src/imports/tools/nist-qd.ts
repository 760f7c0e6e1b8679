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
  ownFormat: (bytes, start, fileName) => nistJsonTable(bytes, start) ?? nistTextTable(bytes, start, fileName),
};
