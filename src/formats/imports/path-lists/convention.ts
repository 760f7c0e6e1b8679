// The units of a file's columns: by the user's word, then the headers, then the tool's habit.

import { type Choice, type ImportWarning, type PathReading, quoted, Unsettled } from '../reading.ts';
import type { Column, Columns } from './columns.ts';
import type { Heading, Source } from './headings.ts';
import type { Row } from './path-file.ts';

type Units = Pick<PathReading, 'azimuthColumn' | 'angleUnit' | 'verticalFrom' | 'gainScale' | 'phaseUnit'>;

/** A setting that is absent does not apply to the file, or is still open. */
export interface Convention extends Units {
  source: Source;
  side?: Choice<'side'>;
}

const HABITS: Record<Source, Units> = {
  table: { angleUnit: 'degrees' },
  DeepMIMO: { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'degrees' },
  'Sionna RT': { angleUnit: 'radians' },
  QuaDRiGa: { angleUnit: 'radians', gainScale: 'power' },
  'TR 38.901': { angleUnit: 'degrees' },
  'NIST Q-D': { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'radians' },
  'Wireless InSite': { angleUnit: 'degrees', gainScale: 'db', phaseUnit: 'degrees' },
};

/** A full turn in radians, as rounded in a file. */
export const FULL_TURN = 2 * Math.PI + 0.02;

export const angleUnitIn = ({ unit }: Heading): Choice<'angleUnit'> | undefined =>
  unit === 'degrees' || unit === 'radians' ? unit : undefined;

/** Each angle's header may state a unit of its own. */
export const unitOfAngle = (
  column: Column,
  convention: Convention,
  reading: PathReading,
): Units['angleUnit'] => reading.angleUnit ?? angleUnitIn(column) ?? convention.angleUnit;

interface Understanding {
  convention: Convention;
  /** The settings that only the user can give. */
  open: (keyof Units)[];
  warnings: ImportWarning[];
}

function gainScaleOf(
  gain: Column,
  habit: Units,
  rows: readonly Row[],
  warnings: ImportWarning[],
): Units['gainScale'] {
  const { role, unit, text, index } = gain;
  if (unit === 'db') return 'db';
  if (role === 'amplitude') return 'amplitude';
  if (unit === 'watts' || (unit === 'linear' && role !== 'gain')) return 'power';
  const assume = (scale: Choice<'gainScale'>, message: string): Choice<'gainScale'> => {
    warnings.push({ code: 'gain-assumed', message });
    return scale;
  };
  if (unit === 'linear')
    return habit.gainScale === 'power'
      ? 'power'
      : assume('amplitude', `${quoted(text)} was taken as an amplitude, not as a power.`);
  if (habit.gainScale) return habit.gainScale;
  const isNegative = ({ values }: Row): boolean => values[index] < 0;
  const isDb =
    role === 'power'
      ? rows.some(isNegative)
      : rows.some(isNegative) && !rows.some(({ values }) => values[index] > 0);
  return isDb
    ? assume('db', `${quoted(text)} has no unit, and was taken as decibels because it is negative.`)
    : undefined;
}

export function understand(columns: Columns, reading: PathReading, rows: readonly Row[]): Understanding {
  const { azimuth, vertical, gain, phase } = columns;
  const source = vertical.source ?? 'table';
  const habit = HABITS[source];
  const isBare = ({ role }: Column): boolean => role === 'theta' || role === 'phi';
  const warnings: ImportWarning[] = [];
  const stated = angleUnitIn(azimuth) ?? angleUnitIn(vertical);
  const units: Units = {
    ...(isBare(azimuth) && isBare(vertical) && { azimuthColumn: reading.azimuthColumn }),
    angleUnit:
      reading.angleUnit ?? stated ?? (isBare(azimuth) && isBare(vertical) ? undefined : habit.angleUnit),
    verticalFrom:
      reading.verticalFrom ?? (isBare(vertical) ? undefined : (vertical.role as Choice<'verticalFrom'>)),
    ...(gain && { gainScale: reading.gainScale ?? gainScaleOf(gain, habit, rows, warnings) }),
  };
  if (phase) {
    // Beside angles in radians, a small phase without a unit could be in either.
    const isDegrees =
      units.angleUnit === 'degrees' || rows.some(({ values }) => Math.abs(values[phase.index]) > FULL_TURN);
    units.phaseUnit =
      reading.phaseUnit ?? angleUnitIn(phase) ?? habit.phaseUnit ?? (isDegrees ? 'degrees' : undefined);
  }
  const open = (Object.keys(units) as (keyof Units)[]).filter((key) => units[key] === undefined);
  return { convention: { source, side: azimuth.side, ...units }, open, warnings };
}

export function whatIsUnclear(
  { azimuth, vertical, gain, phase }: Columns,
  open: Understanding['open'],
): Unsettled {
  const name = (column?: Column): string => quoted(column?.text ?? '');
  const questions = {
    azimuthColumn: `which of ${name(vertical)} and ${name(azimuth)} is the azimuth`,
    angleUnit: 'whether the angles are in degrees or radians',
    verticalFrom: 'whether the vertical angle is an elevation, from the horizon, or from the zenith',
    gainScale: `whether ${name(gain)} is in dB, a linear power or an amplitude`,
    phaseUnit: `whether ${name(phase)} is in degrees or radians`,
  };
  return new Unsettled(
    `The headers do not say ${open.map((key) => questions[key]).join('; ')}. ` +
      'Say which, or rename them, as in azimuth_deg, elevation_deg or zenith_rad, power_db or amplitude, and phase_deg.',
    open,
  );
}
