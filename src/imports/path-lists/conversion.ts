// Converts a file's rows to our units and our frame, and sorts them into a list of paths for each channel.

import { clamp, range, toDb, toDegrees } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { carrierTurns, tilted, wrappedDeg } from '../../channels/paths.ts';
import { POWER_DB } from '../../channels/user.ts';
import { PATH_WIDTH, type PathLists, PORTS_WIDTH, POWER } from '../../channels/path-lists.ts';
import { quoted } from '../../encoding/refusals.ts';
import { Unsettled } from '../doubt.ts';
import { unitPowerDbm } from '../levels.ts';
import { NANOSECONDS_IN, type PathReading } from '../reading.ts';
import { FULL_TURN } from '../roles.ts';
import type { FullColumns } from './columns.ts';
import { type Convention, type Extent, unitOfAngle } from './convention.ts';
import { AZIMUTH, FIGURES_PER_ROW, GAIN, PHASE, RAW_DELAY, VERTICAL } from './figures.ts';
import type { SelectedRows } from './selection.ts';
import type { Understood } from './settled.ts';
import type { SourceField } from './sources.ts';

/** π rounds to 3.142, which is past the pole by this much. */
const ROUNDING_DEG = 0.1;
/** Beside paths that are all weaker than this, one of 0 dB at 0° and 0° is padding. */
const FAR_BELOW_DB = -50;

/** Converts one row after another. */
export class Converter {
  private readonly selection: SelectedRows;
  private readonly columns: FullColumns;
  private readonly convention: Convention;
  private readonly reading: PathReading;
  private readonly figures: Float64Array;
  private readonly verticals: Extent;
  private readonly areZerosPadding: boolean;
  /** Added to a received power, this gives the path's gain. */
  private readonly shiftDb: number;
  private row = 0;

  constructor({ selection, columns, convention, reading, extents }: Understood) {
    this.selection = selection;
    this.columns = columns;
    this.convention = convention;
    this.reading = reading;
    this.figures = selection.gathered.figures;
    this.verticals = extents[VERTICAL];
    const isLoss = convention.gainScale === 'loss';
    const { sentDbm } = reading;
    this.shiftDb =
      sentDbm === undefined || isLoss || !(columns.gain ?? columns.complex ?? columns.real)
        ? 0
        : (unitPowerDbm(columns.gain?.text ?? '') ?? 0) - sentDbm;
    const isFarBelow = (row: number): boolean => {
      this.row = row;
      return this.isZeros() || !((isLoss ? -1 : 1) * this.figure(GAIN) >= FAR_BELOW_DB);
    };
    this.areZerosPadding =
      convention.verticalFrom === 'zenith' ||
      ((isLoss || convention.gainScale === 'db') &&
        extents[GAIN].reach > -FAR_BELOW_DB &&
        selection.rows.every(isFarBelow));
  }

  /**
   * Writes a row's path into `values`, from `at` on. Returns false for a path without power, such as padding or one
   * that Sionna marks as invalid.
   */
  write(row: number, values: Float64Array, at: number): boolean {
    this.row = row;
    if (this.areZerosPadding && this.isZeros()) return false;
    const powerDb = this.powerDb() + this.shiftDb;
    if (!(powerDb >= POWER_DB.min)) return false;
    if (powerDb > POWER_DB.max)
      throw new InputError(
        `${this.place()}: The power is ${powerDb.toFixed(0)} dB, past the limit of ${POWER_DB.max} dB. Check its unit.`,
      );
    const { bearingDeg = 0, tiltDeg = 0, carrierPhaseGhz = 0, phaseSign, azimuthSign } = this.reading;
    const { azimuth, vertical } = this.columns;
    const isReversed = azimuth.side === 'arrival' && vertical.tool?.arrivesAlongTravel;
    const fromBroadsideDeg = this.angleDeg(AZIMUTH, azimuth) + (isReversed ? 180 : 0) - bearingDeg;
    // The remainder is exact, however large the angle.
    const azimuthDeg = wrappedDeg(((azimuthSign === 'minus' ? -1 : 1) * fromBroadsideDeg) % 360);
    const direction = tilted(azimuthDeg, (isReversed ? -1 : 1) * this.elevationDeg(), tiltDeg);
    const delay = this.figure(RAW_DELAY) * NANOSECONDS_IN[this.convention.delayUnit ?? 'ns'];
    const delayNs = Number.isFinite(delay) ? delay : NaN;
    if (carrierPhaseGhz > 0 && Number.isNaN(delayNs))
      throw new Unsettled(`${this.place()} has no delay, which the carrier’s phase needs.`, [
        ['columns', 'delay=NAME'],
      ]);
    const turns = carrierPhaseGhz > 0 ? carrierTurns(carrierPhaseGhz, delayNs) : 0;
    const phaseDeg = (phaseSign === 'minus' ? -1 : 1) * this.phaseDeg() + 360 * turns;
    values[at] = direction.azimuthDeg;
    values[at + 1] = direction.elevationDeg;
    values[at + 2] = powerDb;
    values[at + 3] = Number.isNaN(phaseDeg) ? NaN : wrappedDeg(phaseDeg % 360 || 0);
    values[at + 4] = delayNs;
    return true;
  }

  private figure(figure: number): number {
    return this.figures[FIGURES_PER_ROW * this.row + figure];
  }

  private place(): string {
    return this.selection.placeOf(this.row);
  }

  private cell(figure: number, { text }: SourceField): string {
    return `${this.place()}: ${quoted(text)} is ${this.figure(figure)}`;
  }

  private isZeros(): boolean {
    return (
      this.figure(AZIMUTH) === 0 && this.figure(VERTICAL) === 0 && !this.figure(GAIN) && !this.figure(PHASE)
    );
  }

  private required(figure: number, field: SourceField): number {
    const value = this.figure(figure);
    if (Number.isFinite(value)) return value;
    const fault = Number.isNaN(value)
      ? `${this.place()} has no ${quoted(field.text)}`
      : this.cell(figure, field);
    throw new InputError(`${fault}. Give it a number, or remove the path.`);
  }

  private angleDeg(figure: number, field: SourceField): number {
    const value = this.required(figure, field);
    if (unitOfAngle(field, this.convention, this.reading) === 'degrees') return value;
    if (Math.abs(value) <= FULL_TURN) return toDegrees(value);
    throw new Unsettled(
      `${this.cell(figure, field)}, which is beyond 2π, so it is unclear whether the angles are in radians, as assumed, or in degrees. For degrees, add _deg to the headers.`,
      ['angleUnit'],
    );
  }

  private elevationDeg(): number {
    const { vertical } = this.columns;
    const degrees = this.angleDeg(VERTICAL, vertical);
    const isZenith = this.convention.verticalFrom === 'zenith';
    const elevation = isZenith ? 90 - degrees : degrees - (degrees > 180 ? 360 : 0);
    if (Math.abs(elevation) <= 90 + ROUNDING_DEG) return clamp(elevation, -90, 90);
    const fault = `${this.cell(VERTICAL, vertical)}, but ${isZenith ? 'a zenith angle is from 0° to 180°' : 'an elevation is from −90° to 90°'}.`;
    const [least, most] = [this.verticals.min, this.verticals.max].map(
      (value) => (value * degrees) / this.figure(VERTICAL),
    );
    const mayBeOther = isZenith
      ? least >= -90 - ROUNDING_DEG && (most <= 90 + ROUNDING_DEG || most >= 270)
      : least >= 0 && most <= 180 + ROUNDING_DEG;
    if (!mayBeOther)
      throw new Unsettled(
        `${fault} Check that this is the column of the vertical angle, and mend that value.`,
        ['columns'],
      );
    const [other, name] = isZenith ? ['horizon', 'elevation'] : ['zenith', 'zenith'];
    throw new Unsettled(`${fault} If it is from the ${other}, name the column ${name}.`, [
      ['verticalFrom', other],
    ]);
  }

  /** The power in dB. It is NaN if the gain is NaN, as in the padding of some tools. */
  private powerDb(): number {
    const { complex, real = complex, imaginary = complex, gain } = this.columns;
    const { gainScale } = this.convention;
    const value = this.figure(GAIN);
    if (!real && !gain) return 0;
    if (Number.isNaN(value)) return NaN;
    if (real && imaginary)
      return 2 * toDb(Math.hypot(this.required(GAIN, real), this.required(PHASE, imaginary)));
    const isDb = gainScale === 'db' || gainScale === 'loss';
    const sign = gainScale === 'loss' || (!isDb && gain?.role === 'loss') ? -1 : 1;
    if (!gain || (isDb && sign * value === -Infinity)) return NaN;
    this.required(GAIN, gain);
    if (!isDb && value < 0)
      throw new Unsettled(
        `${this.cell(GAIN, gain)}, but a linear ${gainScale} is not negative. For decibels, add _db to the header.`,
        ['gainScale'],
      );
    return sign * (isDb ? value : toDb(value) * (gainScale === 'amplitude' ? 2 : 1));
  }

  /** The phase in degrees, or NaN if the file has none. */
  private phaseDeg(): number {
    const { complex, real, phase } = this.columns;
    if (complex || real) return toDegrees(Math.atan2(this.figure(PHASE), this.figure(GAIN)));
    if (!phase || Number.isNaN(this.figure(PHASE))) return NaN;
    const angle = this.required(PHASE, phase);
    return this.convention.phaseUnit === 'radians' ? toDegrees(angle) : angle;
  }
}

/** Sorts the paths from `first` up to `end`. Equally strong paths keep their order. */
function sortStrongestFirst(
  { values, ports }: Pick<PathLists, 'values' | 'ports'>,
  first: number,
  end: number,
): void {
  const powerOf = (path: number): number => values[PATH_WIDTH * path + POWER];
  let sorted = first + 1;
  while (sorted < end && powerOf(sorted) <= powerOf(sorted - 1)) sorted++;
  if (sorted >= end) return;
  const order = range(end - first).sort((a, b) => powerOf(first + b) - powerOf(first + a));
  const reorder = (all: Float64Array, width: number): void => {
    const before = all.slice(width * first, width * end);
    order.forEach((from, to) => {
      for (let figure = 0; figure < width; figure++)
        all[width * (first + to) + figure] = before[width * from + figure];
    });
  };
  reorder(values, PATH_WIDTH);
  if (ports) reorder(ports, PORTS_WIDTH);
}

/**
 * Makes a list for each channel that has paths with power, strongest first. `kept` has the indices of those channels,
 * and `emptied` those of the rest.
 */
export function toPathLists(
  selection: SelectedRows,
  converter: Pick<Converter, 'write'> & Pick<PathLists, 'ports'>,
): { lists: PathLists; kept: number[]; emptied: number[] } {
  const { rows, starts } = selection;
  const values = new Float64Array(PATH_WIDTH * rows.length);
  const { ports } = converter;
  const ends = [0];
  const kept: number[] = [];
  const emptied: number[] = [];
  for (let channel = 0; channel < starts.length - 1; channel++) {
    const first = ends[ends.length - 1];
    let end = first;
    for (let index = starts[channel]; index < starts[channel + 1]; index++)
      if (converter.write(rows[index], values, PATH_WIDTH * end)) end++;
    sortStrongestFirst({ values, ports }, first, end);
    const hasPower = end > first && (!ports || values[PATH_WIDTH * first + POWER] > POWER_DB.min);
    if (hasPower) {
      kept.push(channel);
      ends.push(end);
    } else {
      emptied.push(channel);
    }
  }
  const count = ends[ends.length - 1];
  const lists = {
    starts: Int32Array.from(ends),
    values: values.subarray(0, PATH_WIDTH * count),
    links: Int32Array.from(kept, selection.linkOf),
    ...(ports && { ports: ports.subarray(0, PORTS_WIDTH * count) }),
  };
  return { lists, kept, emptied };
}
