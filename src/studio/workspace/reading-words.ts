// What the page calls each setting of a reading. The import dialog's controls, its messages and the titles of files
// all use these words.

import {
  ALL,
  axesIn,
  type AxisName,
  type Choice,
  type ChoiceKey,
  type ColumnRole,
  WITHOUT_COLUMN,
  type Reading,
  READING_KEYS,
  type ReadingKey,
  statedPairs,
} from '../../imports/reading.ts';

export type PlainKey = Exclude<ReadingKey, 'columns'>;

export const READING_LABELS: Record<PlainKey, string> = {
  variable: 'Variable',
  axes: 'Axes',
  link: 'Link',
  step: 'Step',
  side: 'Base station',
  bearingDeg: 'Bearing of broadside (°)',
  tiltDeg: 'Downtilt (°)',
  azimuthColumn: 'Azimuth column',
  azimuthSign: 'Azimuths and bearing run',
  angleUnit: 'Angles',
  verticalFrom: 'Vertical angle',
  gainScale: 'Gain',
  sentDbm: 'Sent power (dBm)',
  patternIncluded: 'The gains include the element pattern',
  phaseUnit: 'Phase',
  phaseSign: 'Sign of the phase',
  delayUnit: 'Delay',
  carrierPhaseGhz: 'Carrier for phases (GHz)',
  polarisation: 'Polarization',
  polarisationLayout: 'Polarizations are',
  elementOrder: 'Element order',
  panels: 'Panels',
  pilotOrder: 'Pilot order',
  conjugate: 'Conjugate: the steering phase has the other sign',
};

export const COLUMN_LABELS: Record<ColumnRole, string> = {
  azimuth: 'Column for azimuth',
  elevation: 'Column for vertical angle',
  zenith: 'Column for vertical angle',
  gain: 'Column for gain',
  phase: 'Column for phase',
  delay: 'Column for delay',
  link: 'Column for link',
  step: 'Column for step',
  path: 'Column for path number',
  x: 'Column for x (m)',
  y: 'Column for y (m)',
  z: 'Column for z (m)',
};
export const NO_COLUMN_WORDS = 'No column';

export const AXIS_WORDS: Record<AxisName, string> = {
  antenna: 'Antennas',
  chain: 'RF chains',
  path: 'Paths',
  pilot: 'Pilot subcarriers',
  count: 'Channels',
  part: 'Real, imaginary',
};

const UNITS = { degrees: 'Degrees', radians: 'Radians' };
const CHOICE_WORDS: { [Key in ChoiceKey]: Record<Choice<Key>, string> } & { polarisation: object } = {
  side: { arrival: 'Receives: arrival', departure: 'Transmits: departure' },
  elementOrder: {
    'rows-up': 'Up each column (QuaDRiGa, ours)',
    'rows-down': 'Down each column (Sionna)',
    'columns-up': 'Along each row, from the bottom (DeepMIMO)',
    'columns-down': 'Along each row, from the top',
  },
  polarisation: { 1: 'First', 2: 'Second' },
  polarisationLayout: { halves: 'Two halves', alternating: 'Alternating' },
  azimuthColumn: { phi: 'phi', theta: 'theta' },
  azimuthSign: { plus: 'Counterclockwise', minus: 'Clockwise' },
  pilotOrder: { rising: 'Rising', fft: 'Carrier first (FFT)', reversed: 'Reversed' },
  angleUnit: UNITS,
  verticalFrom: { horizon: 'From the horizon', zenith: 'From the zenith' },
  gainScale: {
    db: 'Decibels',
    power: 'Linear power',
    amplitude: 'Linear amplitude',
    loss: 'Loss in decibels',
  },
  phaseUnit: UNITS,
  phaseSign: { plus: 'As written', minus: 'Negated' },
  delayUnit: { s: 'Seconds', ms: 'Milliseconds', us: 'Microseconds', ns: 'Nanoseconds', ps: 'Picoseconds' },
};

/** Undefined for a setting that is not chosen from a fixed list. */
export const choiceWords = (key: PlainKey): Record<string, string> | undefined =>
  (CHOICE_WORDS as Partial<Record<PlainKey, Record<string, string>>>)[key];

export const columnWords = (name: string): string => (name === WITHOUT_COLUMN ? NO_COLUMN_WORDS : name);

export const axesWords = (axes: string): string =>
  axesIn(axes)
    .map((name) => AXIS_WORDS[name])
    .join(' × ');

/** Without the gloss that a control adds after a colon or in brackets. */
const brief = (words: string): string => words.replace(/(:| \().*/, '');

function describeSetting(key: PlainKey, value: string | number | boolean): string {
  const label = READING_LABELS[key];
  if (value === true) return brief(label);
  const text = String(value);
  const choices = choiceWords(key);
  if (choices) return `${label}: ${brief(choices[text] ?? text)}`;
  if (key === 'axes') return `${label}: ${axesWords(text)}`;
  const unit = /\((.*)\)/.exec(label)?.[1] ?? '';
  return `${brief(label)}: ${unit ? text.replace('-', '−') : text}${unit.length > 1 ? ' ' : ''}${unit}`;
}

/** A phrase for each thing that the reading states, such as "Base station: Transmits". */
export function describeReading(reading: Reading): string[] {
  return READING_KEYS.flatMap((key) => {
    if (key === 'columns')
      return statedPairs(reading.columns).map(
        ([role, name]) => `${COLUMN_LABELS[role]}: ${columnWords(name)}`,
      );
    const value = reading[key];
    const isUsual = value === undefined || value === false || (value === ALL && key !== 'variable');
    return isUsual ? [] : describeSetting(key, value);
  });
}
