// Which columns hold the paths, and in which units: by the user's word, then the headers, then the tool's habit.

import { InputError } from '../../design/input-error.ts';
import { listedBriefly } from '../../design/wording.ts';
import { type Choice, type ImportWarning, type PathReading, quoted, Unsettled } from '../reading.ts';
import { GAIN_ROLES, type Heading, isAngle, type Role, type Source } from './headings.ts';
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

export interface Column extends Heading {
  index: number;
}

export interface Columns {
  azimuth: Column;
  vertical: Column;
  /** Either these two, */
  real?: Column;
  imaginary?: Column;
  /** or any of these. */
  gain?: Column;
  phase?: Column;
}

/** The sides whose angles the file has, if it says. */
export const sidesIn = (headings: readonly Heading[]): Choice<'side'>[] =>
  (['arrival', 'departure'] as const).filter((side) => headings.some((heading) => heading.side === side));

function sideOf(headings: readonly Heading[], { side }: PathReading): Choice<'side'> | undefined {
  const sides = sidesIn(headings);
  // Angles that name no side count as those of arrival, beside others of departure.
  if (
    side !== 'departure' &&
    !sides.includes('arrival') &&
    headings.some((each) => isAngle(each.role) && !each.side)
  )
    return;
  if (side === undefined || sides.length === 0) return sides[0];
  if (!sides.includes(side))
    throw new Unsettled(`The file has no ${side} angles, only those of ${sides[0]}.`, ['side']);
  return side;
}

export function columnsOf(headings: readonly Heading[], reading: PathReading): Columns {
  const side = sideOf(headings, reading);
  const all = headings
    .map((heading, index) => ({ ...heading, index }))
    .filter((each) => !isAngle(each.role) || each.side === side);
  const first = (...roles: readonly Role[]): Column | undefined =>
    roles.flatMap((role) => all.filter((each) => each.role === role))[0];
  const azimuth = first('azimuth', reading.azimuthColumn ?? 'phi', 'phi', 'theta');
  const vertical = [first('horizon', 'zenith'), first('theta'), first('phi')].find(
    (each) => each && each !== azimuth,
  );
  if (!azimuth || !vertical) {
    const names = listedBriefly(headings.map(({ text }) => quoted(text)));
    throw new InputError(
      `Among ${names} there is no ${azimuth ? 'vertical angle' : 'azimuth'}${side ? ` of ${side}` : ''}. Name one column azimuth_deg, and one elevation_deg or zenith_deg.`,
    );
  }
  const [real, imaginary] = [first('real'), first('imaginary')];
  if (real && imaginary) return { azimuth, vertical, real, imaginary };
  const part = real ?? imaginary;
  if (part)
    throw new InputError(
      `${quoted(part.text)} is half of a complex gain. Add the other part, as a_real and a_imag.`,
    );
  return { azimuth, vertical, gain: first(...GAIN_ROLES), phase: first('phase') };
}

export const angleUnitIn = ({ unit }: Heading): Choice<'angleUnit'> | undefined =>
  unit === 'degrees' || unit === 'radians' ? unit : undefined;

/** Each angle's header may state a unit of its own. */
export const unitOfAngle = (
  column: Column,
  convention: Convention,
  reading: PathReading,
): Units['angleUnit'] => reading.angleUnit ?? angleUnitIn(column) ?? convention.angleUnit;

export interface Understanding {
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
