// A file's path lists under one reading: its rows, their units, what the file settles, and then its paths.

import { sum } from '../../numerics/scalars.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { listCount, type PathLists } from '../../channels/path-lists.ts';
import { variableName } from '../containers/variables.ts';
import { describeUnused, unusedNames } from '../accounting.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import type { FileContent, VariableScope } from '../file-content.ts';
import { areListsNormalized, describeLevel, type EmptyChannels, unitPowerDbm } from '../levels.ts';
import { describePositions, inSectorFrame, isPlaced } from '../positions.ts';
import { ALL, checkReading, type PathReading } from '../reading.ts';
import { chosenSources, columnedTable, dividedRows, sceneOf } from './chosen-rows.ts';
import { type FullColumns, hasRowForEachUser, usedFields } from './columns.ts';
import { type Convention, extentsOf, understand, whatIsUnclear } from './convention.ts';
import { Converter } from './conversion.ts';
import { describeColumns, describeMounting, describeSelection } from './description.ts';
import { doubtsAbout } from './doubts.ts';
import { refuseFarField } from './far-field.ts';
import type { ProgressListener } from './gathering.ts';
import { toPathLists, type TwoPorts } from './lists.ts';
import {
  type ColumnedTable,
  type Division,
  hasTwoPorts,
  noPaths,
  select,
  type SelectedRows,
} from './selection.ts';
import { settle, type Understood } from './settled.ts';
import type { PathSource } from './sources.ts';

/** How a path list was understood. */
export interface PathConvention extends Convention {
  link: string;
  step: number | 'all';
  bearingDeg: number;
  tiltDeg: number;
  /** Whether the powers can have a link budget. */
  hasTrueGains: boolean;
  /** The names of the columns and variables that were not used. */
  unused: string[];
  /** All of it in words, with the columns that were used. */
  description: string;
}

export interface ReadPaths {
  convention: PathConvention;
  /** One for each link and step that has paths, strongest first. */
  lists: PathLists;
  /** How many of the selected links and steps are users without paths. */
  outages: number;
  /** For a file of channels, whose tilt is the scenario's and may change after the file is read. */
  descriptionWithoutTilt: string;
  /** Those in the file. */
  links: number;
  steps: number;
  /** Those of the description's sentences that say what the file settled. */
  settled: string[];
  doubts: Doubt[];
  /** For each list, its user's x, y and z in the sector's frame. */
  positions?: Float64Array;
  /** What a scenario must know of the levels. */
  traits: Pick<ChannelLabel, 'isNormalized' | 'assumedSentDbm' | 'mayHoldPattern'>;
}

/** A selected link and step without paths is a user in outage, unless it is padding or its tool says that it has no user. */
function emptyChannels(
  sources: readonly PathSource[],
  { table, columns }: ColumnedTable,
  { links, places }: Division,
  selection: SelectedRows,
  emptyLinks: readonly number[],
): EmptyChannels {
  const unused = emptyLinks.filter(
    (link) => columns.vertical.tool?.hasNoUser?.(links[link].id) || (!places && table.isPadding?.(link)),
  ).length;
  const rowless = columns.link.flatMap(({ index }) =>
    sources.map(({ fields }) => fields[index].rowlessLinks ?? 0),
  );
  return { outages: emptyLinks.length - unused + (selection.link === ALL ? sum(rowless) : 0), unused };
}

/** A stem stands for its numbered columns, and a coordinate for its array of points. */
function unusedIn(scope: VariableScope, sources: readonly PathSource[], used: FullColumns[]): string[] {
  const [{ fields, table, members }] = sources;
  const indices = used.flatMap(usedFields).map(({ index }) => index);
  const arraysIn = (source: PathSource): PathSource['members'] =>
    indices.flatMap((index) => source.fields[index].array ?? []);
  const placed = arraysIn(sources[0]).map(variableName);
  const numbered = fields.flatMap((field) => field.numbered ?? []);
  const idle = fields
    .filter(({ index }) => !indices.includes(index))
    .filter((field) => (hasRowForEachUser(used[0]) ? !numbered.includes(field.index) : !field.numbered))
    .filter(
      ({ role, array, end }) =>
        !array ||
        !end ||
        (members.includes(array) && !(role === 'points' && placed.includes(variableName(array)))),
    )
    .sort((a, b) => Number(!!a.role) - Number(!!b.role));
  const read = sources.flatMap((source) => [...source.members, ...arraysIn(source)]);
  return unusedNames(
    scope.all,
    [...read, ...sceneOf(scope, sources).members],
    [...idle.map(({ text }) => text), ...(table?.skipped ?? [])],
  );
}

/** The same rows with the gains of the port that the reading does not name. */
function atOtherPort(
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
  return { ...understood, columns: columned.columns, selection, extents: extentsOf(selection) };
}

function twoPorts(own: Understood, other: Understood, polarizations: number): TwoPorts {
  const port = (own.reading.polarisation ?? 1) - 1;
  const converters = (port === 0 ? [own, other] : [other, own]).map((each) => new Converter(each));
  return { converters, taken: polarizations > 1 ? [0, 1] : [port] };
}

/** `polarizations` are those of the design that the lists are for, which then keep the gains of both ports. */
export function readPaths(
  content: FileContent,
  given: PathReading,
  onProgress?: ProgressListener,
  polarizations?: number,
): ReadPaths {
  checkReading(given);
  const scope = content.scope(given.variable);
  const sources = chosenSources(content, scope, given);
  const { columned, division } = dividedRows(scope, sources, given, onProgress);
  const { table, columns } = columned;
  const selection = select(columned, division, given);
  if (selection.rows.length === 0) throw noPaths(columned, division, selection);
  const extents = extentsOf(selection);
  if (given.columns?.gain === undefined) refuseFarField(columns, selection, extents);
  const { convention, open, doubts } = understand(columns, given, extents);
  if (open.length > 0) throw whatIsUnclear(columns, open);
  const stated = { columns, convention, reading: given, selection, extents, scene: sceneOf(scope, sources) };
  const { inForce: reading, sentences } = settle(stated);
  const understood = { ...stated, reading };

  const hasPorts = hasTwoPorts(columned, sources[0].fields);
  const other = hasPorts && polarizations ? atOtherPort(scope, sources, division, understood) : undefined;
  const {
    lists,
    kept,
    empty: emptied,
  } = toPathLists(
    selection,
    other && polarizations ? twoPorts(understood, other, polarizations) : new Converter(understood),
  );
  if (listCount(lists) === 0) throw noPaths(columned, division, selection);
  const empty = emptyChannels(sources, columned, division, selection, emptied.map(selection.linkOf));
  const positions =
    isPlaced(columns.user) && !selection.gathered.isAdrift
      ? inSectorFrame(kept.map(selection.pointsOf), reading)
      : undefined;
  const isNormalized = areListsNormalized(lists);
  const assumedSentDbm =
    given.sentDbm === undefined && convention.gainScale !== 'loss'
      ? unitPowerDbm(columns.gain?.text ?? '')
      : undefined;

  const unused = unusedIn(scope, sources, [
    positions ? columns : { ...columns, user: [], mast: [] },
    ...(other ? [other.columns] : []),
  ]);
  const settled = [...(sources[0].table?.settled ?? []), ...sentences];
  const takesBoth = hasPorts && polarizations === 2;
  const describe = (mounting: PathReading): string =>
    [
      describeColumns(columns, convention, reading),
      ...settled,
      hasPorts &&
        `The gains are there for two ports, and ${takesBoth ? 'both are' : `port ${reading.polarisation ?? 1} is`} taken.`,
      describeLevel(isNormalized, given.sentDbm ?? assumedSentDbm),
      positions && describePositions([columns.user, columns.mast]),
      describeUnused(unused),
      ...describeSelection(division, selection),
      ...describeMounting(mounting),
    ]
      .filter(Boolean)
      .join(' ');
  const { link, step } = selection;
  const { bearingDeg = 0, tiltDeg = 0 } = reading;
  return {
    convention: {
      ...convention,
      link,
      step,
      bearingDeg,
      tiltDeg,
      hasTrueGains: !isNormalized,
      unused,
      description: describe(reading),
    },
    lists,
    outages: empty.outages,
    descriptionWithoutTilt: describe({ ...reading, tiltDeg: 0 }),
    links: division.links.length,
    steps: division.steps,
    settled,
    positions,
    traits: {
      ...(isNormalized && { isNormalized }),
      ...(assumedSentDbm !== undefined && { assumedSentDbm }),
      ...(columns.vertical.tool?.includesPattern && !reading.patternIncluded && { mayHoldPattern: true }),
    },
    doubts: [
      ...table.doubts(),
      ...selection.gathered.doubts,
      ...doubts,
      ...doubtsAbout({ ...understood, fields: sources[0].fields, table, lists, empty }),
      ...doubtsIn({
        'first-port': hasPorts &&
          !takesBoth &&
          !reading.polarisation && [
            'The gains are there for two ports, and those of the first were taken. A design with two polarizations takes both.',
            'polarisation',
          ],
        'setting-ignored':
          sources[0].table &&
          reading.axes !== undefined &&
          'The file holds a table, so the axes were ignored.',
        'one-port':
          !hasPorts &&
          reading.polarisation &&
          'The paths have one gain each, so there is no polarization to choose.',
        'no-positions':
          !positions &&
          reading.columns?.x !== undefined &&
          isPlaced(columns.user) &&
          'The positions were left out. Each channel needs one x and one y, in metres.',
      }),
    ],
  };
}
