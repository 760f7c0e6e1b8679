// What a column's heading, or a variable's name, says about its numbers.

import { leafName, type NamedArray } from './containers/variables.ts';
import { TOOLS } from './tools/registry.ts';
import type { Tool } from './tools/tool.ts';
import { type Choice, READING_CHOICES } from './reading.ts';
import { type End, type FieldRole, hasPorts, isAngle, type Unit } from './roles.ts';

const WORDS: Partial<Record<FieldRole, string[]>> = {
  azimuth: ['azimuth', 'az', 'azi', 'azim'],
  horizon: ['elevation', 'el', 'elev'],
  zenith: ['zenith', 'zen'],
  theta: ['theta', 'θ'],
  phi: ['phi', 'φ'],
  power: ['power', 'pow', 'pwr', 'rssi'],
  gain: ['gain'],
  amplitude: ['amplitude', 'amp', 'magnitude', 'mag', 'gain_magnitude', 'gain_abs'],
  loss: ['loss', 'pl', 'attenuation'],
  phase: ['phase', 'gain_phase'],
  real: ['real', 're'],
  imaginary: ['imaginary', 'imag', 'im'],
  complex: ['a', 'alpha', 'h', 'coeff', 'coefficient', 'complex_gain', 'complex_amplitude'],
  delay: [
    'delay',
    'tau',
    'τ',
    'toa',
    'time_delay',
    'time_arrival',
    'arrival_time',
    'propagation_delay',
    'excess_delay',
  ],
  tx: ['tx', 'transmitter', 'bs'],
  rx: ['rx', 'receiver', 'user', 'ue', 'link', 'channel'],
  run: ['run', 'simulation_run', 'rx_name', 'receiver_name', 'user_name', 'ue_name', 'link_name'],
  validity: ['valid', 'is_valid', 'mask'],
  step: ['step', 'time_step', 'timestamp', 'snapshot', 'drop', 'realization', 'realisation'],
};
const DETAIL =
  /cluster|subpath|bounce|reflect|diffract|scatter|interact|doppler|lineofsight|material|comment|remark|^(is)?n?los|^(order|types?|notes?|inter)$/;

export interface Heading {
  text: string;
  /** Undefined for a column that is not known. */
  role?: FieldRole;
  side?: Choice<'side'>;
  unit?: Unit;
  /** The tool that names an angle so. */
  tool?: Tool;
  /** The name only resembles that tool's, and others may mean something else by it. */
  isLoose?: boolean;
  /** The direction in which an azimuth runs, and its zero, counted from the east towards the north. */
  isClockwise?: boolean;
  zeroDeg?: number;
  /** Whose position the column holds. */
  end?: End;
  /** The port of a gain or a phase, where each port has a column of its own. */
  port?: number;
}

const UNITS: [Unit, RegExp][] = [
  ['degrees', /^deg(ree)?s?$/],
  ['radians', /^rad(ian)?s?$/],
  ['db', /^db[mwi]?$/],
  ['linear', /^lin(ear)?$/],
  ['watts', /^(m?w|watts?)$/],
];
/** These can be other words too, so they count as units only beside a delay. */
const TIME_UNITS: [Unit, RegExp][] = [
  ['s', /^(s|secs?|seconds?)$/],
  ['ms', /^(ms|msecs?|milliseconds?)$/],
  ['us', /^(us|usecs?|microseconds?)$/],
  ['ns', /^(ns|nsecs?|nanoseconds?)$/],
  ['ps', /^(ps|psecs?|picoseconds?)$/],
];
const SIDES: [Choice<'side'>, RegExp][] = [
  ['arrival', /^(arrival|aoa|doa|rx)$/],
  ['departure', /^(departure|aod|dod|tx)$/],
];
const ENDS: [End, RegExp][] = [
  ['tx', /^(tx|transmitters?|sources)$/],
  ['rx', /^(rx|receivers?|targets)$/],
  ['mast', /^(bs|gnb|mast)$/],
  ['user', /^(ue|ut|users?)$/],
];
/**
 * The words of a position's name, in any order and without gaps: whose it is, a word for position, and the coordinate.
 */
const POSITION_WORDS =
  /tx|transmitters?|sources|rx|receivers?|targets|bs|gnb|mast|ue|ut|users?|pos(itions?)?|loc(ations?)?|coord(inate)?s?|height|[xyz]|(in)?m(et[er]{2}s)?$/gy;
const CLOCKWISE = /^(?!.*(counter|anti)).*(clockwise|compass|north)/i;
/** What follows an azimuth to say how it runs, as in "clockwise from north". */
const OF_COMPASS = /^(counter|anti|(counter|anti)?clockwise|compass|from|north|east)$/;
const PORT = /(?<![a-z])(?:port|pol(?:ari[sz]ation)?)[ _]?([012])(?!\d)/i;
const FILLER = /^(angle|of|in|path|ray|received|relative|part|id|idx|index|no|number)$/;
/** Filler words at either end of a name that is written without gaps. */
const FILLER_AROUND = /^(path|received)|(angle|id|idx|index|number)$/g;
const PART_OF_GAIN = /^(a|alpha|h|gain|amplitude|coeff|coefficient)$/;
/** A range in a heading, as in "Elevation (0-180)". */
const RANGE = /[([（]\s*([-+−]?\d+)°?\s*(?:[-–:…]|\.\.+|to)\s*\+?(90|180|360)°?\s*[)\]）]/i;
const LONGEST_HEADING = 100;

/** "Azimuth (°)", "azimuth_deg" and "azimuthDeg" all have the words azimuth and deg. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(RANGE, ' deg ')
    .replace(/[µμΜ]/g, 'u')
    .replace(/db ?u?v(\/m)?/i, ' db ')
    .replace(/[mu]?v\/m/i, ' linear ')
    .replace(/[°º]/g, ' deg ')
    .replace(/dB/g, ' db')
    .replace(/([a-z]{2})([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/([a-z]{2})(deg|rad|db[mw]?)\b/g, '$1 $2')
    .replace(/(delay|tau|toa)([munp]s)\b/, '$1 $2');
  return spaced.match(/[a-z0-9θφτ]+/g) ?? [];
}

const firstMatch = <T>(table: [T, RegExp][], words: string[]): T | undefined =>
  table.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
const without = <T>(table: [T, RegExp][], words: string[]): string[] =>
  words.filter((word) => !firstMatch(table, [word]));
const squashed = (name: string): string => name.replaceAll('_', '');

const ROLES_BY_WORD = new Map(
  (Object.entries(WORDS) as [FieldRole, string[]][]).flatMap(([role, words]) =>
    words
      .flatMap((word) => [word, ...(word.length > 3 ? [`${word}s`] : [])])
      .map((word) => [squashed(word), role] as const),
  ),
);

function roleOf(words: string[]): FieldRole | undefined {
  const word = words.join('');
  // "a z" and "r e" are no words.
  if (words.length > 1 && words.some(({ length }) => length === 1)) return;
  return ROLES_BY_WORD.get(word) ?? ROLES_BY_WORD.get(word.replace(FILLER_AROUND, ''));
}

/** The unit, if the text is nothing else. */
export function unitIn(text: string): Unit | undefined {
  const words = wordsOf(text.slice(0, LONGEST_HEADING));
  return words.length === 1 ? firstMatch([...UNITS, ...TIME_UNITS], words) : undefined;
}

/** A name's words without its unit, and without gaps, as letter case may have lost those. */
const keyOf = (text: string): string => without(UNITS, wordsOf(text.slice(0, LONGEST_HEADING))).join('');

function toolHeading(
  text: string,
  words: string[],
  tools: readonly Tool[],
): Omit<Heading, 'text'> | undefined {
  const key = keyOf(text);
  const tests = [
    (name: string): boolean => name.toLowerCase() === words.join('_'),
    (name: string): boolean => name.length > 6 && squashed(name) === key,
  ];
  for (const isName of tests) {
    for (const tool of tools) {
      const at = tool.angles.findIndex(isName);
      const isLoose = tool.hasMisleadingNames && tool.angles[at] !== text;
      if (at >= 0)
        return {
          tool,
          isLoose,
          role: at % 2 ? tool.verticalFrom : 'azimuth',
          side: at < 2 ? 'arrival' : 'departure',
        };
    }
  }
  const role = tools
    .flatMap(({ names = {} }) => Object.entries(names))
    .find(([name]) => squashed(name) === key)?.[1];
  return role && { role };
}

/** Reads names such as rx_x, "UE height (m)", tx_pos, and Sionna's sources and targets. */
function positionHeading(name: string): Omit<Heading, 'text'> | undefined {
  const words: string[] = name.match(POSITION_WORDS) ?? [];
  if (words.join('') !== name) return;
  const end = firstMatch(ENDS, words);
  const coordinate = words.find((word) => /^[xyz]$/.test(word)) as FieldRole | undefined;
  const isPoints = words.some((word) => /^(pos|loc|coord|sources|targets)/.test(word));
  const height = words.includes('height') ? 'z' : undefined;
  const role = coordinate ?? height ?? (isPoints ? 'points' : undefined);
  return role && { role, end };
}

function plainHeading(words: string[]): Omit<Heading, 'text'> {
  const part = roleOf(words.filter((word) => !PART_OF_GAIN.test(word)));
  const plain = part === 'real' || part === 'imaginary' ? part : roleOf(words);
  if (plain) return { role: plain };
  const timed = roleOf(without(TIME_UNITS, words));
  if (timed === 'delay' || timed === 'step') return { role: timed };
  const side = firstMatch(SIDES, words);
  const role = roleOf(without(SIDES, words));
  if (isAngle(role)) return { role, side };
  // The received power is a path's, but the transmitted power is not.
  if (side === 'arrival' && (role === 'power' || role === 'phase')) return { role };
  return DETAIL.test(words.join('')) ? { role: 'detail' } : (positionHeading(words.join('')) ?? {});
}

function headingAmong(text: string, tools: readonly Tool[]): Heading {
  if (text.length > LONGEST_HEADING) return { text };
  const all = wordsOf(text.replace(PORT, ' '));
  const words = without(UNITS, all).filter((word) => !FILLER.test(word) && !OF_COMPASS.test(word));
  const port = PORT.exec(text)?.[1];
  const heading = { text, ...(toolHeading(text, words, tools) ?? plainHeading(words)) };
  const [, from, to] = RANGE.exec(text) ?? [];
  const isZenith = heading.role === 'horizon' && from === '0' && to === '180';
  return {
    ...heading,
    ...(isZenith && { role: 'zenith' }),
    ...(CLOCKWISE.test(text) && { isClockwise: true }),
    ...(/north|east/i.test(text) && { zeroDeg: /north/i.test(text) ? 90 : 0 }),
    ...(port && hasPorts(heading.role) && { port: Number(port) }),
    // A mask for one port does not say which paths are valid at the other.
    ...(port && heading.role === 'validity' && { role: undefined }),
    unit: firstMatch(UNITS, all) ?? (isAngle(heading.role) ? undefined : firstMatch(TIME_UNITS, all)),
  };
}

const TOOLS_WITHOUT_NEEDS = TOOLS.filter(({ needs, tracer }) => !needs && !tracer);

export const readHeading = (text: string): Heading => headingAmong(text, TOOLS_WITHOUT_NEEDS);

export const headingOf = (array: NamedArray): Heading => readHeading(leafName(array));

/**
 * Reads the names of one table or group, which may say more together than each does alone. `tracerName` is the ray
 * tracer that the file's parameters name.
 */
export function readHeadings(texts: readonly string[], tracerName = ''): Heading[] {
  const keys = new Set(texts.map(keyOf));
  const tools = TOOLS.filter(
    ({ needs, tracer }) => (!needs || keys.has(squashed(needs))) && (!tracer || tracer.test(tracerName)),
  );
  const headings = texts.map((text) => headingAmong(text, tools));
  // TR 38.901 and those who follow it number the clusters with n, and their rays with m.
  const isRayNumber = ({ text }: Heading): boolean => keys.has('n') && keys.has('m') && /^[nm]$/i.test(text);
  const countsFromZero = headings.some(({ port }) => port === 0);
  return headings.map((heading) => {
    if (isRayNumber(heading)) return { text: heading.text, role: 'detail' };
    return countsFromZero && heading.port !== undefined ? { ...heading, port: heading.port + 1 } : heading;
  });
}

export const namesTwoAngles = (headings: readonly Heading[]): boolean =>
  headings.filter(({ role }) => isAngle(role)).length >= 2;

export const namesSide = (name: string): boolean =>
  SIDES.some(([, pattern]) => pattern.test(name.toLowerCase()));

export const angleUnitIn = ({ unit }: Heading): Choice<'angleUnit'> | undefined =>
  unit === 'degrees' || unit === 'radians' ? unit : undefined;

export const delayUnitIn = ({ unit }: Heading): Choice<'delayUnit'> | undefined =>
  READING_CHOICES.delayUnit.find((each) => each === unit);
