// A file's rows as paths in our convention.

import { clamp, range, toDb, toDegrees } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { PATH_WIDTH, type PathLists, POWER } from '../../channels/path-lists.ts';
import { carrierTurns, tilted, wrappedDeg } from '../../channels/paths.ts';
import { POWER_DB } from '../../channels/user.ts';
import { quoted } from '../../encoding/refusals.ts';
import { Unsettled } from '../doubt.ts';
import { NANOSECONDS_IN, type PathReading } from '../reading.ts';
import type { FullColumns } from './columns.ts';
import { type Convention, type Extent, FULL_TURN, unitOfAngle } from './convention.ts';
import { AZIMUTH, RAW_DELAY, FIGURES, GAIN, PHASE, VERTICAL } from './figures.ts';
import type { SelectedRows } from './selection.ts';
import type { SourceField } from './sources.ts';

/** π rounds to 3.142, which is past the pole by this much. */
const ROUNDING_DEG = 0.1;
/** Beside paths that are all weaker than this, one of 0 dB at 0° and 0° is padding. */
const FAR_BELOW_DB = -50;

/** Converts one row after another. */
class Converter {
  private readonly selection: SelectedRows;
  private readonly columns: FullColumns;
  private readonly convention: Convention;
  private readonly reading: PathReading;
  private readonly figures: Float64Array;
  private readonly areZerosPadding: boolean;
  private row = 0;

  constructor(
    selection: SelectedRows,
    columns: FullColumns,
    convention: Convention,
    reading: PathReading,
    gains: Extent,
  ) {
    [this.selection, this.columns, this.convention, this.reading] = [selection, columns, convention, reading];
    this.figures = selection.gathered.figures;
    const isFarBelow = (row: number): boolean => (
      (this.row = row),
      this.isZeros() || !(this.figure(GAIN) >= FAR_BELOW_DB)
    );
    this.areZerosPadding =
      convention.verticalFrom === 'zenith' ||
      (convention.gainScale === 'db' &&
        gains.min < FAR_BELOW_DB &&
        gains.max === 0 &&
        selection.rows.every(isFarBelow));
  }

  /** Writes the path from `at` on. False for one without power, as Sionna's invalid ones and padding are. */
  write(row: number, values: Float64Array, at: number): boolean {
    this.row = row;
    if (this.areZerosPadding && this.isZeros()) return false;
    const powerDb = this.powerDb();
    if (!(powerDb >= POWER_DB.min)) return false;
    if (powerDb > POWER_DB.max)
      throw new InputError(
        `${this.place()}: The power is ${powerDb.toFixed(0)} dB, past the limit of ${POWER_DB.max} dB. Check its unit.`,
      );
    const { bearingDeg = 0, tiltDeg = 0, carrierPhaseGhz = 0, phaseSign } = this.reading;
    // The remainder is exact, however large the angle.
    const azimuthDeg = wrappedDeg((this.angleDeg(AZIMUTH, this.columns.azimuth) - bearingDeg) % 360);
    const direction = tilted(azimuthDeg, this.elevationDeg(), tiltDeg);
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
    return this.figures[FIGURES * this.row + figure];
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
    const elevation = isZenith ? 90 - degrees : degrees;
    if (Math.abs(elevation) <= 90 + ROUNDING_DEG) return clamp(elevation, -90, 90);
    const doubt = isZenith
      ? 'a zenith angle is from 0° to 180°. If it is from the horizon, name the column elevation.'
      : 'an elevation is from −90° to 90°. If it is from the zenith, name the column zenith.';
    throw new Unsettled(`${this.cell(VERTICAL, vertical)}, but ${doubt}`, ['verticalFrom']);
  }

  /** NaN where the gain is, as in the padding of some tools. */
  private powerDb(): number {
    const { complex, real = complex, imaginary = complex, gain } = this.columns;
    const [{ gainScale }, value] = [this.convention, this.figure(GAIN)];
    if (!real && !gain) return 0;
    if (Number.isNaN(value)) return NaN;
    if (real && imaginary)
      return 2 * toDb(Math.hypot(this.required(GAIN, real), this.required(PHASE, imaginary)));
    if (!gain || (gainScale === 'db' && value === (gain.role === 'loss' ? Infinity : -Infinity))) return NaN;
    this.required(GAIN, gain);
    if (gainScale !== 'db' && value < 0)
      throw new Unsettled(
        `${this.cell(GAIN, gain)}, but a linear ${gainScale} is not negative. For decibels, add _db to the header.`,
        ['gainScale'],
      );
    const decibels = gainScale === 'db' ? value : toDb(value) * (gainScale === 'amplitude' ? 2 : 1);
    return gain.role === 'loss' ? -decibels : decibels;
  }

  /** NaN where the file has none. */
  private phaseDeg(): number {
    const { complex, real, phase } = this.columns;
    if (complex || real) return toDegrees(Math.atan2(this.figure(PHASE), this.figure(GAIN)));
    if (!phase || Number.isNaN(this.figure(PHASE))) return NaN;
    const angle = this.required(PHASE, phase);
    return this.convention.phaseUnit === 'radians' ? toDegrees(angle) : angle;
  }
}

/** Of equal paths, the earlier stays first. */
function sortStrongestFirst(paths: Float64Array): void {
  const count = paths.length / PATH_WIDTH;
  const powerOf = (path: number): number => paths[PATH_WIDTH * path + POWER];
  let sorted = 1;
  while (sorted < count && powerOf(sorted) <= powerOf(sorted - 1)) sorted++;
  if (sorted >= count) return;
  const before = paths.slice();
  range(count)
    .sort((a, b) => powerOf(b) - powerOf(a))
    .forEach((from, to) => {
      for (let figure = 0; figure < PATH_WIDTH; figure++)
        paths[PATH_WIDTH * to + figure] = before[PATH_WIDTH * from + figure];
    });
}

/** A list for each channel that has paths with power, strongest first, and the link of each that has none. */
export function toPathLists(
  selection: SelectedRows,
  columns: FullColumns,
  convention: Convention,
  reading: PathReading,
  extents: readonly Extent[],
): { lists: PathLists; emptyLinks: number[] } {
  const { rows, starts } = selection;
  const converter = new Converter(selection, columns, convention, reading, extents[GAIN]);
  const [values, ends] = [new Float64Array(PATH_WIDTH * rows.length), [0]];
  const links: number[] = [];
  const emptyLinks: number[] = [];
  for (let channel = 0, count = 0; channel < starts.length - 1; channel++) {
    const first = count;
    for (let index = starts[channel]; index < starts[channel + 1]; index++)
      if (converter.write(rows[index], values, PATH_WIDTH * count)) count++;
    (count === first ? emptyLinks : links).push(selection.linkOf(channel));
    if (count === first) continue;
    sortStrongestFirst(values.subarray(PATH_WIDTH * first, PATH_WIDTH * count));
    ends.push(count);
  }
  const lists = {
    starts: Int32Array.from(ends),
    values: values.subarray(0, PATH_WIDTH * ends[ends.length - 1]),
    links: Int32Array.from(links),
  };
  return { lists, emptyLinks };
}
