// A file's rows as paths in our convention.

import { clamp, toDb, toDegrees } from '../../../numerics/scalars.ts';
import { InputError } from '../../../design/input-error.ts';
import type { ListedPath } from '../../../channels/imported.ts';
import { wrappedDeg } from '../../../channels/paths.ts';
import { POWER_DB } from '../../../channels/source.ts';
import { type PathReading, quoted, Unsettled } from '../reading.ts';
import type { Column, Columns } from './columns.ts';
import { type Convention, FULL_TURN, unitOfAngle } from './convention.ts';
import type { Row } from './path-file.ts';

/** π rounds to 3.142, which is past the pole by this much. */
const ROUNDING_DEG = 0.1;

const cell = ({ values, place }: Row, { index, text }: Column): string =>
  `${place}: ${quoted(text)} is ${values[index]}`;

function required(row: Row, column: Column): number {
  const value = row.values[column.index];
  if (Number.isFinite(value)) return value;
  const fault = Number.isNaN(value) ? `${row.place} has no ${quoted(column.text)}` : cell(row, column);
  throw new InputError(`${fault}. Give it a number, or remove the path.`);
}

function angleDeg(row: Row, column: Column, convention: Convention, reading: PathReading): number {
  const value = required(row, column);
  if (unitOfAngle(column, convention, reading) === 'degrees') return value;
  if (Math.abs(value) <= FULL_TURN) return toDegrees(value);
  throw new Unsettled(
    `${cell(row, column)}, which is beyond 2π, so it is unclear whether the angles are in radians, as assumed, or in degrees. For degrees, add _deg to the headers.`,
    ['angleUnit'],
  );
}

function elevationDeg(row: Row, column: Column, convention: Convention, reading: PathReading): number {
  const degrees = angleDeg(row, column, convention, reading);
  const isZenith = convention.verticalFrom === 'zenith';
  const elevation = isZenith ? 90 - degrees : degrees;
  if (Math.abs(elevation) <= 90 + ROUNDING_DEG) return clamp(elevation, -90, 90);
  const doubt = isZenith
    ? 'a zenith angle is from 0° to 180°. If it is from the horizon, name the column elevation.'
    : 'an elevation is from −90° to 90°. If it is from the zenith, name the column zenith.';
  throw new Unsettled(`${cell(row, column)}, but ${doubt}`, ['verticalFrom']);
}

type Gain = Pick<ListedPath, 'powerDb' | 'phaseDeg'>;

function gainOf(
  row: Row,
  { real, imaginary, gain, phase }: Columns,
  { gainScale, phaseUnit }: Convention,
): Gain {
  if (real && imaginary) {
    const [re, im] = [required(row, real), required(row, imaginary)];
    return { powerDb: 2 * toDb(Math.hypot(re, im)), phaseDeg: toDegrees(Math.atan2(im, re)) };
  }
  const angle = phase && !Number.isNaN(row.values[phase.index]) ? required(row, phase) : null;
  const phaseDeg = angle !== null && phaseUnit === 'radians' ? toDegrees(angle) : angle;
  if (!gain) return { powerDb: 0, phaseDeg };
  if (gainScale === 'db' && row.values[gain.index] === -Infinity) return { powerDb: -Infinity, phaseDeg };
  const value = required(row, gain);
  if (gainScale !== 'db' && value < 0)
    throw new Unsettled(
      `${cell(row, gain)}, but a linear ${gainScale} is not negative. For decibels, add _db to the header.`,
      ['gainScale'],
    );
  const decibels = gainScale === 'db' ? value : toDb(value) * (gainScale === 'amplitude' ? 2 : 1);
  return { powerDb: gain.role === 'loss' ? -decibels : decibels, phaseDeg };
}

/** Null for a path without power, as Sionna's invalid ones are, and for zeros that pad an array of zenith angles. */
export function toPath(
  row: Row,
  columns: Columns,
  convention: Convention,
  reading: PathReading,
): ListedPath | null {
  const isZero = (column?: Column): boolean => !column || row.values[column.index] === 0;
  if (convention.verticalFrom === 'zenith' && Object.values(columns).every(isZero)) return null;
  const { powerDb, phaseDeg } = gainOf(row, columns, convention);
  if (powerDb < POWER_DB.min) return null;
  if (powerDb > POWER_DB.max)
    throw new InputError(
      `${row.place}: The power is ${powerDb.toFixed(0)} dB, past the limit of ${POWER_DB.max} dB. Check its unit.`,
    );
  // The remainder is exact, however large the angle.
  return {
    azimuthDeg: wrappedDeg(
      (angleDeg(row, columns.azimuth, convention, reading) - (reading.bearingDeg ?? 0)) % 360,
    ),
    elevationDeg: elevationDeg(row, columns.vertical, convention, reading),
    powerDb,
    phaseDeg: phaseDeg === null ? null : wrappedDeg(phaseDeg % 360 || 0),
  };
}
