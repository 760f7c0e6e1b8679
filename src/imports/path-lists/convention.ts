// The units of a file's columns: by the user's word, then the headers, then the tool's defaults, then the values.

import { quoted } from '../../encoding/refusals.ts';
import { type Doubt, type Settlers, Unsettled } from '../doubt.ts';
import { angleUnitIn, delayUnitIn } from '../headings.ts';
import type { Choice, PathReading } from '../reading.ts';
import { FULL_TURN } from '../roles.ts';
import type { DefaultUnits } from '../tools/tool.ts';
import type { FullColumns } from './columns.ts';
import { FIGURES_PER_ROW, GAIN, PHASE, RAW_DELAY, ROW, VERTICAL } from './figures.ts';
import type { SelectedRows } from './selection.ts';
import type { SourceField } from './sources.ts';

type Units = Pick<
  PathReading,
  'azimuthColumn' | 'angleUnit' | 'verticalFrom' | 'gainScale' | 'phaseUnit' | 'delayUnit'
>;

/** A setting that is absent does not apply to the file, or is still open. */
export interface Convention extends Units {
  /** The tool's name, or `table`. */
  source: string;
  side?: Choice<'side'>;
}

/** No path is 300 km long, so delays that are all below this are in seconds. */
const LONGEST_SECONDS = 1e-3;
/** A site whose paths are all shorter than 15 m is rare, so delays that are all below this are in microseconds. */
const SHORTEST_NANOSECONDS = 50;
/** A field strength in dBµV/m is below this. */
const MOST_DECIBELS = 200;
/** Decibels that are all between 0 and this are more likely a linear power. */
const FAINT = 0.01;
/** A path's loss in decibels. As a ratio, it would be thousands at least. */
const LOSS_DB = { min: 10, max: 400 };

export interface Extent {
  min: number;
  max: number;
  /** The largest magnitude. */
  reach: number;
}

/** The extent of each figure over the selected rows. NaN is ignored. */
export function extentsOf(selection?: SelectedRows): Extent[] {
  return Array.from({ length: ROW }, (_, figure) => {
    let min = Infinity;
    let max = -Infinity;
    const { rows = [], gathered } = selection ?? {};
    for (let index = 0; gathered && index < rows.length; index++) {
      const value = gathered.figures[FIGURES_PER_ROW * rows[index] + figure];
      if (value < min) min = value;
      if (value > max) max = value;
    }
    return { min, max, reach: Math.max(0, -min, max) };
  });
}

/** Each angle's header may state a unit of its own. */
export const unitOfAngle = (
  field: SourceField,
  convention: Convention,
  reading: PathReading,
): Units['angleUnit'] => reading.angleUnit ?? angleUnitIn(field) ?? convention.angleUnit;

/** Notes a doubt, and gives the value that was assumed. */
type Assume = <Value>(value: Value, message: string) => Value;

function gainScaleOf(
  { role, unit, text }: SourceField,
  defaults: DefaultUnits,
  { min, max }: Extent,
  assume: Assume,
): Units['gainScale'] {
  const name = quoted(text);
  if (unit === 'db') return 'db';
  if (role === 'loss' && !unit && [min, max].some((loss) => loss >= LOSS_DB.min && loss <= LOSS_DB.max))
    return 'db';
  if (role === 'field' && !unit && min < 0) return 'db';
  if (role === 'field' && !unit && max < MOST_DECIBELS)
    return assume(
      'amplitude',
      `${name} has no unit, and was taken as µV/m, but is small enough to be dBµV/m.`,
    );
  if (role === 'amplitude' || role === 'field') return 'amplitude';
  if (unit === 'watts' || (unit === 'linear' && role !== 'gain')) return 'power';
  if (unit === 'linear')
    return defaults.gainScale === 'power'
      ? 'power'
      : assume('amplitude', `${name} was taken as an amplitude, not as a power.`);
  if (defaults.gainScale === 'db' && min >= 0 && max > 0 && max < FAINT)
    return assume('power', `${name} has no unit, and was taken as a linear power because it is so near 0.`);
  if (defaults.gainScale === 'power' && min >= 0 && max > 1)
    return assume(
      'power',
      `${name} has no unit, and was taken as a linear power, but is large enough to be decibels.`,
    );
  if (defaults.gainScale === 'db' || (defaults.gainScale && min >= 0)) return defaults.gainScale;
  const isDb = min < 0 && (role === 'power' || max <= 0);
  return isDb
    ? assume('db', `${name} has no unit, and was taken as decibels because it is negative.`)
    : undefined;
}

/** No path gains power, so a loss in decibels that is never positive is a gain under another name. */
const asLoss = (
  scale: Units['gainScale'],
  { role }: SourceField,
  { min, max }: Extent,
): Units['gainScale'] => (scale === 'db' && role === 'loss' && (max > 0 || min >= 0) ? 'loss' : scale);

/** A name like aoa_el_deg may follow DeepMIMO, or mean what it says. Only values from 0° to 90° leave that open. */
function verticalFromOf(
  vertical: SourceField,
  unit: Units['angleUnit'],
  { min, max }: Extent,
  assume: Assume,
): Units['verticalFrom'] {
  if (!vertical.isLoose) return vertical.role as Choice<'verticalFrom'>;
  const quarter = unit === 'radians' ? Math.PI / 2 : 90;
  if (min < 0 || max > quarter) return min < 0 || max >= 3 * quarter ? 'horizon' : 'zenith';
  const differsInCase = vertical.tool?.angles.some(
    (name) => name.toLowerCase() === vertical.text.toLowerCase(),
  );
  const from = differsInCase || min + max > quarter ? 'zenith' : 'horizon';
  const other = from === 'zenith' ? 'horizon' : `zenith, as ${vertical.tool?.name}’s is`;
  return assume(from, `${quoted(vertical.text)} was read from the ${from}, but may be from the ${other}.`);
}

function delayUnitOf(
  delay: SourceField,
  defaults: DefaultUnits,
  { max }: Extent,
  assume: Assume,
): Choice<'delayUnit'> {
  const stated = delayUnitIn(delay);
  if (stated || max < LONGEST_SECONDS) return stated ?? 's';
  if (defaults.delayUnit) return defaults.delayUnit;
  const takenAs = (words: string): string => `${quoted(delay.text)} has no unit, and was taken as ${words}.`;
  return max < SHORTEST_NANOSECONDS
    ? assume('us', takenAs('microseconds'))
    : assume('ns', takenAs('nanoseconds'));
}

interface InferredUnits {
  convention: Convention;
  /** The settings that only the user can give. */
  open: (keyof Units)[];
  doubts: Doubt[];
}

export function inferUnits(
  columns: FullColumns,
  reading: PathReading,
  extents: readonly Extent[],
): InferredUnits {
  const { azimuth, vertical, gain, phase, delay } = columns;
  const defaults = vertical.tool?.defaultUnits ?? { angleUnit: 'degrees' };
  const isBare = ({ role }: SourceField): boolean => role === 'theta' || role === 'phi';
  const doubts: Doubt[] = [];
  const assuming =
    (code: string, ...settings: Settlers): Assume =>
    (value, message) => {
      doubts.push({ code, message, settings });
      return value;
    };
  const areBare = isBare(azimuth) && isBare(vertical);
  const angleUnit =
    reading.angleUnit ??
    angleUnitIn(azimuth) ??
    angleUnitIn(vertical) ??
    (areBare ? undefined : defaults.angleUnit);
  const verticalUnit = reading.angleUnit ?? angleUnitIn(vertical) ?? angleUnit;
  const units: Units = {
    ...(areBare && { azimuthColumn: reading.azimuthColumn }),
    angleUnit,
    verticalFrom:
      reading.verticalFrom ??
      (isBare(vertical)
        ? undefined
        : verticalFromOf(
            vertical,
            verticalUnit,
            extents[VERTICAL],
            assuming('vertical-assumed', 'verticalFrom'),
          )),
    ...(gain && {
      gainScale: asLoss(
        reading.gainScale ??
          gainScaleOf(gain, defaults, extents[GAIN], assuming('gain-assumed', 'gainScale')),
        gain,
        extents[GAIN],
      ),
    }),
  };
  if (phase) {
    // Beside angles in radians, a small phase without a unit could be in either.
    const isDegrees = angleUnit === 'degrees' || extents[PHASE].reach > FULL_TURN;
    units.phaseUnit =
      reading.phaseUnit ?? angleUnitIn(phase) ?? defaults.phaseUnit ?? (isDegrees ? 'degrees' : undefined);
  }
  if (delay)
    units.delayUnit =
      reading.delayUnit ??
      delayUnitOf(delay, defaults, extents[RAW_DELAY], assuming('delay-assumed', 'delayUnit'));
  const open = (Object.keys(units) as (keyof Units)[]).filter((key) => units[key] === undefined);
  return {
    convention: { source: vertical.tool?.name ?? 'table', side: azimuth.side, ...units },
    open,
    doubts,
  };
}

export function unitsQuestion(
  { azimuth, vertical, gain, phase }: FullColumns,
  open: InferredUnits['open'],
): Unsettled {
  const name = (field?: SourceField): string => quoted(field?.text ?? '');
  const questions: Partial<Record<keyof Units, string>> = {
    azimuthColumn: `which of ${name(vertical)} and ${name(azimuth)} is the azimuth`,
    angleUnit: 'whether the angles are in degrees or radians',
    verticalFrom: 'whether the vertical angle is an elevation, from the horizon, or from the zenith',
    gainScale: `whether ${name(gain)} is a gain in dB, a linear power, an amplitude or a loss in dB`,
    phaseUnit: `whether ${name(phase)} is in degrees or radians`,
  };
  return new Unsettled(
    `The headers do not say ${open.map((key) => questions[key]).join('; ')}. ` +
      'Say which, or rename them, as in azimuth_deg, elevation_deg or zenith_rad, power_db, loss_db or amplitude, and phase_deg.',
    open,
  );
}
