// What a column's heading, or a variable's name, says about its numbers.

import type { Choice } from '../reading.ts';

export type Source =
  'table' | 'DeepMIMO' | 'Sionna RT' | 'QuaDRiGa' | 'TR 38.901' | 'NIST Q-D' | 'Wireless InSite';

/** Of several that give the gain, the first here is used. */
export const GAIN_ROLES = ['power', 'gain', 'amplitude', 'loss'] as const;

/** `theta` and `phi` are angles of which nothing more is known. */
const WORDS = {
  azimuth: ['azimuth', 'az', 'azi', 'azim'],
  horizon: ['elevation', 'el', 'elev'],
  zenith: ['zenith', 'zen'],
  theta: ['theta', 'θ'],
  phi: ['phi', 'φ'],
  power: ['power', 'pow', 'pwr', 'rssi'],
  gain: ['gain', 'pathgain'],
  amplitude: ['amplitude', 'amp', 'magnitude', 'mag', 'gain_magnitude', 'gain_abs'],
  loss: ['loss', 'pathloss'],
  phase: ['phase', 'gain_phase'],
  real: ['real', 're'],
  imaginary: ['imaginary', 'imag', 'im'],
  complex: ['a', 'alpha'],
  tx: ['tx', 'transmitter', 'bs'],
  rx: ['rx', 'receiver', 'user', 'ue', 'link', 'channel'],
  step: ['step', 'timestep', 'time_step', 'snapshot', 'drop', 'realization', 'realisation'],
};
export type Role = keyof typeof WORDS;

export type Unit = 'degrees' | 'radians' | 'db' | 'linear' | 'watts';

export interface Heading {
  text: string;
  /** Undefined for a column that is not used. */
  role?: Role;
  side?: Choice<'side'>;
  unit?: Unit;
  /** The tool that names an angle so. */
  source?: Source;
}

/** A tool's names for the azimuth and the vertical angle of arrival, then of departure. */
const TOOLS: [Source, 'zenith' | 'horizon', string[]][] = [
  ['DeepMIMO', 'zenith', ['aoa_az', 'aoa_el', 'aod_az', 'aod_el']],
  ['DeepMIMO', 'zenith', ['doa_phi', 'doa_theta', 'dod_phi', 'dod_theta']],
  ['Sionna RT', 'zenith', ['phi_r', 'theta_r', 'phi_t', 'theta_t']],
  ['QuaDRiGa', 'horizon', ['aoa', 'eoa', 'aod', 'eod']],
  ['TR 38.901', 'zenith', ['aoa', 'zoa', 'aod', 'zod']],
  ['NIST Q-D', 'zenith', ['aoaaz', 'aoael', 'aodaz', 'aodel']],
];

const UNITS: [Unit, RegExp][] = [
  ['degrees', /^deg(ree)?s?$/],
  ['radians', /^rad(ian)?s?$/],
  ['db', /^db[mwi]?$/],
  ['linear', /^lin(ear)?$/],
  ['watts', /^(m?w|watts?)$/],
];
const SIDES: [Choice<'side'>, RegExp][] = [
  ['arrival', /^(arrival|aoa|doa|rx)$/],
  ['departure', /^(departure|aod|dod|tx)$/],
];
const FILLER = /^(angle|of|in|path|ray|received|relative|part|id|idx|index|no|number)$/;
const PART_OF_GAIN = /^(a|alpha|h|gain|amplitude|coeff|coefficient)$/;
const LONGEST_HEADING = 100;

/** "Azimuth (°)", "azimuth_deg" and "azimuthDeg" all have the words azimuth and deg. */
function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/[°º]/g, ' deg ')
    .replace(/dB/g, ' db')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/([a-z]{2})(deg|rad|db[mw]?)\b/g, '$1 $2');
  return spaced.match(/[a-z0-9θφ]+/g) ?? [];
}

const firstMatch = <T>(table: [T, RegExp][], words: string[]): T | undefined =>
  table.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
const roleOf = (words: string[]): Role | undefined =>
  (Object.keys(WORDS) as Role[]).find((role) =>
    WORDS[role].some(
      (word) => words.join('_') === word || (word.length > 3 && words.join('_') === `${word}s`),
    ),
  );

/** The unit, if the text is nothing else. */
export function unitIn(text: string): Unit | undefined {
  const words = wordsOf(text.slice(0, LONGEST_HEADING));
  return words.length === 1 ? firstMatch(UNITS, words) : undefined;
}

export function readHeading(text: string): Heading {
  if (text.length > LONGEST_HEADING) return { text };
  const all = wordsOf(text);
  const unit = firstMatch(UNITS, all);
  const words = all.filter((word) => !FILLER.test(word) && !firstMatch(UNITS, [word]));
  for (const [source, vertical, names] of TOOLS) {
    const at = names.indexOf(words.join('_'));
    if (at >= 0)
      return {
        text,
        unit,
        source,
        role: at % 2 ? vertical : 'azimuth',
        side: at < 2 ? 'arrival' : 'departure',
      };
  }
  const part = roleOf(words.filter((word) => !PART_OF_GAIN.test(word)));
  const plain = part === 'real' || part === 'imaginary' ? part : roleOf(words);
  if (plain) return { text, unit, role: plain };
  const side = firstMatch(SIDES, words);
  const role = roleOf(words.filter((word) => !firstMatch(SIDES, [word])));
  if (isAngle(role)) return { text, unit, role, side };
  // The received power is a path's, but the transmitted power is not.
  return side === 'arrival' && (role === 'power' || role === 'phase') ? { text, unit, role } : { text };
}

export const isAngle = (role?: Role): boolean =>
  role !== undefined && ['azimuth', 'horizon', 'zenith', 'theta', 'phi'].includes(role);

/** The other columns are not used, or name a link or a step, or hold a complex number in one cell. */
export const holdsNumbers = (role?: Role): boolean =>
  role !== undefined && !['tx', 'rx', 'step', 'complex'].includes(role);

export const namesTwoAngles = (headings: readonly Heading[]): boolean =>
  headings.filter(({ role }) => isAngle(role)).length >= 2;
