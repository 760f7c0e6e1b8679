import { p2mContent } from './insite-p2m.ts';
import type { Tool } from './tool.ts';

/** Its files have no headers, so the names are those that `p2mContent` gives. */
export const WIRELESS_INSITE: Tool = {
  name: 'Wireless InSite',
  angles: ['p2m_arrival_phi', 'p2m_arrival_theta', 'p2m_departure_phi', 'p2m_departure_theta'],
  verticalFrom: 'zenith',
  defaultUnits: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'degrees' },
  includesPattern: true,
  ownFormat: p2mContent,
  partsOf(stem) {
    // The project, the quantity, the transmitter and its set, and the receivers' set.
    const [, quantity, group] = /\.(paths|do[ad]|cir|toa)\.(t\d+_\d+\.r\d+)$/.exec(stem) ?? [];
    return group ? { group: quantity === 'paths' ? `${group} paths` : group, quantity } : undefined;
  },
};
