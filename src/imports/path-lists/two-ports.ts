// A path list with a gain for each of the panel's two ports. Its rows are read once for each port.

import { fromDb, toDb } from '../../numerics/scalars.ts';
import { PATH_WIDTH, type PathLists, PHASE_OF_PATH, PORTS_WIDTH, POWER } from '../../channels/path-lists.ts';
import { POWER_DB } from '../../channels/user.ts';
import type { VariableScope } from '../file-content.ts';
import type { PathReading } from '../reading.ts';
import { columnedTable } from './chosen-rows.ts';
import { extentsOf, inferUnits, unitsQuestion } from './convention.ts';
import { Converter, toPathLists } from './conversion.ts';
import { type ColumnedTable, type Division, select } from './selection.ts';
import type { Understood } from './settled.ts';
import type { PathSource } from './sources.ts';

/**
 * Whether the gains are there for two ports: along an axis, or in columns such as power_port1 and power_port2. Naming
 * one of those columns takes it alone.
 */
export function hasTwoPorts(
  { table, columns }: ColumnedTable,
  [{ fields }]: readonly PathSource[],
  reading: PathReading,
): boolean {
  const { port, role } =
    (reading.columns?.gain ? undefined : (columns.complex ?? columns.real ?? columns.gain)) ?? {};
  return (
    table.hasTwoPorts === true ||
    (port !== undefined && fields.some((field) => field.role === role && field.port === 3 - port))
  );
}

/** The same rows with the gains of the port that the reading does not name. */
export function atOtherPort(
  scope: VariableScope,
  sources: readonly PathSource[],
  division: Division,
  understood: Understood,
): Understood {
  const reading: PathReading = {
    ...understood.reading,
    polarisation: understood.reading.polarisation === 2 ? 1 : 2,
  };
  const columned = columnedTable(scope, sources, reading);
  const selection = select(columned, division, reading);
  const { columns } = columned;
  const extents = extentsOf(selection);
  const { convention, open } = inferUnits(columns, reading, extents);
  if (open.length > 0) throw unitsQuestion(columns, open);
  return { ...understood, columns, convention, selection, extents };
}

/** The lists of the port that the reading names and of the other, and whether some user has power only at the other. */
export function eachPortAlone(own: Understood, other: Understood): { lists: PathLists[]; differ: boolean } {
  const [first, second] = [own, other].map((each) => toPathLists(each.selection, new Converter(each)));
  const heard = new Set(first.kept);
  return { lists: [first.lists, second.lists], differ: second.kept.some((channel) => !heard.has(channel)) };
}

/**
 * Converts rows as `Converter` does. A path gets the mean power of the ports that the design takes, and each port's
 * gain is kept relative to the path's.
 */
export class TwoPortConverter {
  readonly ports: Float64Array;
  private readonly converters: Converter[];
  private readonly paths = [new Float64Array(PATH_WIDTH), new Float64Array(PATH_WIDTH)];
  private readonly taken: number[];

  constructor(own: Understood, other: Understood, takesBoth: boolean) {
    const port = (own.reading.polarisation ?? 1) - 1;
    this.converters = (port === 0 ? [own, other] : [other, own]).map((each) => new Converter(each));
    this.taken = takesBoth ? [0, 1] : [port];
    this.ports = new Float64Array(PORTS_WIDTH * own.selection.rows.length);
  }

  write(row: number, values: Float64Array, at: number): boolean {
    const { converters, paths, taken } = this;
    const hasPower = converters.map((converter, port) => converter.write(row, paths[port], 0));
    if (!hasPower.includes(true)) return false;
    const powersDb = paths.map((path, port) => (hasPower[port] ? path[POWER] : -Infinity));
    const takenDb =
      taken.length > 1 ? toDb((fromDb(powersDb[0]) + fromDb(powersDb[1])) / 2) : powersDb[taken[0]];
    const path = paths[taken.find((port) => hasPower[port]) ?? hasPower.indexOf(true)];
    // A path that only the other port receives is kept, in case the design gains that port.
    const powerDb = Math.max(takenDb, POWER_DB.min);
    values.set(path, at);
    values[at + POWER] = powerDb;
    paths.forEach((own, port) => {
      const turnDeg = own === path || !hasPower[port] ? 0 : own[PHASE_OF_PATH] - path[PHASE_OF_PATH];
      this.ports.set([powersDb[port] - powerDb, turnDeg], (PORTS_WIDTH * at) / PATH_WIDTH + 2 * port);
    });
    return true;
  }
}
