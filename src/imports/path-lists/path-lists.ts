// A file's path lists under one reading: its rows, their units, what the file settles, and then its paths.

import { sum } from '../../numerics/scalars.ts';
import type { ChannelLabel } from '../../channels/imported.ts';
import { listCount, type PathLists } from '../../channels/path-lists.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import type { FileContent } from '../file-content.ts';
import { areListsNormalized, type EmptyChannels, unitPowerDbm } from '../levels.ts';
import { hasXY, inSectorFrame } from '../positions.ts';
import { ALL, checkReading, type PathReading } from '../reading.ts';
import { chosenSources, dividedRows, sceneOf } from './chosen-rows.ts';
import { doubtsAboutColumns } from './column-doubts.ts';
import { type Convention, extentsOf, inferUnits, unitsQuestion } from './convention.ts';
import { Converter, toPathLists } from './conversion.ts';
import { describeList, unusedOfList } from './description.ts';
import { refuseFarField } from './far-field.ts';
import type { ProgressListener } from './gathering.ts';
import { type ColumnedTable, type Division, noPaths, select, type SelectedRows } from './selection.ts';
import { settle, type Understood } from './settled.ts';
import type { PathSource } from './sources.ts';
import { atOtherPort, eachPortAlone, hasTwoPorts, TwoPortConverter } from './two-ports.ts';
import { doubtsAboutValues } from './value-doubts.ts';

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
  /** A list for each link and step that has paths, strongest first. */
  lists: PathLists;
  /** How many of the selected links and steps are users without paths. */
  outages: number;
  /** The description for a file of channels, whose tilt is the scenario's and may change after the file is read. */
  descriptionWithoutTilt: string;
  /** The numbers of links and steps in the file. */
  links: number;
  steps: number;
  /** The sentences of the description that say what the file settled. */
  settled: string[];
  doubts: Doubt[];
  /** For each list, its user's x, y and z in the sector's frame. */
  positions?: Float64Array;
  /** The lists of each port by itself, if the gains of two ports are kept. */
  alone?: ReturnType<typeof eachPortAlone>;
  /** What a scenario must know of the levels. */
  traits: Pick<ChannelLabel, 'isNormalized' | 'assumedSentDbm' | 'mayHoldPattern'>;
}

const PATTERN_NEEDS_DESIGN =
  'That the gains include the element pattern counts only where the file is read as channels for a design. The powers listed here are the file’s own, with its pattern still in them.';

/** A selected link and step without paths is a user in outage, unless it is padding or its tool says that it has no user. */
function emptyChannels(
  sources: readonly PathSource[],
  { table, columns }: ColumnedTable,
  { links, linkAndStepOf }: Division,
  selection: SelectedRows,
  emptyLinks: readonly number[],
): EmptyChannels {
  const unused = emptyLinks.filter(
    (link) =>
      columns.vertical.tool?.hasNoUser?.(links[link].id) || (!linkAndStepOf && table.isPadding?.(link)),
  ).length;
  const rowless = columns.link.flatMap(({ index }) =>
    sources.map(({ fields }) => fields[index].rowlessLinks ?? 0),
  );
  return { outages: emptyLinks.length - unused + (selection.link === ALL ? sum(rowless) : 0), unused };
}

function traitsOf({ columns, convention, reading }: Understood, lists: PathLists): ReadPaths['traits'] {
  const isStated = reading.sentDbm !== undefined || convention.gainScale === 'loss';
  const assumedSentDbm = isStated ? undefined : unitPowerDbm(columns.gain?.text ?? '');
  return {
    ...(areListsNormalized(lists) && { isNormalized: true }),
    ...(assumedSentDbm !== undefined && { assumedSentDbm }),
    ...(columns.vertical.tool?.includesPattern && !reading.patternIncluded && { mayHoldPattern: true }),
  };
}

/** `polarizations` is given if the lists are channels for a design. They then keep the gains of both ports. */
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
  const { convention, open, doubts } = inferUnits(columns, given, extents);
  if (open.length > 0) throw unitsQuestion(columns, open);
  const stated = { columns, convention, reading: given, selection, extents, scene: sceneOf(scope, sources) };
  const { inForce: reading, sentences } = settle(stated);
  const understood = { ...stated, reading };

  const ports = { isTwo: hasTwoPorts(columned, sources, reading), takesBoth: polarizations === 2 };
  const other = ports.isTwo && polarizations ? atOtherPort(scope, sources, division, understood) : undefined;
  const converter = other
    ? new TwoPortConverter(understood, other, ports.takesBoth)
    : new Converter(understood);
  const { lists, kept, emptied } = toPathLists(selection, converter);
  if (listCount(lists) === 0) throw noPaths(columned, division, selection);
  const empty = emptyChannels(sources, columned, division, selection, emptied.map(selection.linkOf));
  const hasPoints = hasXY(columns.user) && !selection.gathered.hasMovingUser;
  const positions = hasPoints
    ? inSectorFrame(kept.map(selection.pointsOf), reading, columns.azimuth.zeroDeg)
    : undefined;
  const traits = traitsOf(understood, lists);

  const used = [columns, ...(other ? [other.columns] : [])].map((each) =>
    positions ? each : { ...each, user: [], mast: [] },
  );
  const unused = unusedOfList(scope, sources, used);
  const settled = [...(sources[0].table?.settled ?? []), ...sentences];
  const hasPositions = positions !== undefined;
  const findings = {
    division,
    settled,
    ports,
    traits,
    unused,
    hasPositions,
    isForDesign: polarizations !== undefined,
  };
  const describeWithTilt = (tiltDeg?: number): string =>
    describeList({ ...understood, reading: { ...reading, tiltDeg } }, findings);
  const { link, step } = selection;
  const { bearingDeg = 0, tiltDeg = 0 } = reading;
  const hasTrueGains = !traits.isNormalized;
  return {
    convention: {
      ...convention,
      link,
      step,
      bearingDeg,
      tiltDeg,
      hasTrueGains,
      unused,
      description: describeWithTilt(tiltDeg),
    },
    lists,
    outages: empty.outages,
    descriptionWithoutTilt: describeWithTilt(0),
    links: division.links.length,
    steps: division.steps,
    settled,
    positions,
    alone: other && eachPortAlone(understood, other),
    traits,
    doubts: [
      ...table.doubts(),
      ...selection.gathered.doubts,
      ...doubts,
      ...doubtsAboutColumns({ ...understood, source: sources[0], ports, hasPositions }),
      ...doubtsAboutValues({ ...understood, table, lists, empty }),
      ...doubtsIn({ 'setting-ignored': !polarizations && reading.patternIncluded && PATTERN_NEEDS_DESIGN }),
    ],
  };
}
