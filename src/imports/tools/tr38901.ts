import type { Tool } from './tool.ts';

export const TR_38901: Tool = {
  name: 'TR 38.901',
  angles: ['aoa', 'zoa', 'aod', 'zod'],
  verticalFrom: 'zenith',
  defaultUnits: { angleUnit: 'degrees' },
};
