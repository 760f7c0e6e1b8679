// A file's path lists under one reading: its source, its columns, its rows, its units, and then its paths.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import { sum } from '../../numerics/scalars.ts';
import { InputError } from '../../design/input-error.ts';
import { listedBriefly } from '../../design/wording.ts';
import { listCount, type PathLists } from '../../channels/path-lists.ts';
import { CURES } from '../containers/known-formats.ts';
import { variableName } from '../containers/variables.ts';
import { quoted } from '../../encoding/refusals.ts';
import { describeUnused, unusedNames } from '../accounting.ts';
import { type Doubt, doubtsIn, Unsettled } from '../doubt.ts';
import { describeVariables, type FileContent, type VariableScope } from '../file-content.ts';
import type { EmptyChannels } from '../levels.ts';
import { ALL, checkReading, NO_COLUMN, type PathReading, statedPairs } from '../reading.ts';
import { chooseColumns, fieldNamed, usedFields, withBothAngles } from './columns.ts';
import { type Convention, extentsOf, understand, whatIsUnclear } from './convention.ts';
import { toPathLists } from './conversion.ts';
import { describeColumns, describeMounting, describeSelection } from './description.ts';
import { doubtsAbout } from './doubts.ts';
import { gather, type Gathered, type ProgressListener } from './gathering.ts';
import { rowsOfSources } from './path-table.ts';
import {
  type ColumnedTable,
  type Division,
  divisionOf,
  noPaths,
  select,
  type SelectedRows,
} from './selection.ts';
import { isKnown, type PathSource, pathSourcesIn } from './sources.ts';

/** How a path list was understood. */
export interface PathConvention extends Convention {
  link: string;
  step: number | 'all';
  bearingDeg: number;
  tiltDeg: number;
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
  doubts: Doubt[];
}

/** What is kept of a file between readings, as a user tries one after another. */
interface Kept {
  sources: PathSource[];
  latest?: { key: string; columned: ColumnedTable; division?: Division };
  onProgress?: ProgressListener;
}
const kept = new WeakMap<VariableScope, Kept>();

function keptFor(scope: VariableScope): Kept {
  const known = kept.get(scope) ?? { sources: pathSourcesIn(scope) };
  kept.set(scope, known);
  return known;
}

function notAPathList(content: FileContent, scope: VariableScope): InputError {
  const cure = scope.arrays.map(({ kind }) => CURES[kind]).find(Boolean);
  return new InputError(
    `This is not a path list: it holds ${content.isOurDocument ? 'a design or a result' : describeVariables(scope)}. ` +
      (cure ?? 'A list has angles with names such as azimuth_deg and elevation_deg.'),
  );
}

/** Those that have the columns which the user names, or else those whose names are known. */
export function candidatesIn(scope: VariableScope, { columns }: PathReading): readonly PathSource[] {
  const names = statedPairs(columns)
    .map(([, name]) => name)
    .filter((name) => name !== NO_COLUMN && name !== '');
  const all = keptFor(scope).sources;
  const fitting = all.filter(({ fields }) => names.every((name) => fieldNamed(fields, name)));
  const pool = fitting.length > 0 ? fitting : all;
  return (
    [pool.filter(isKnown), pool.filter(({ table, members }) => table || members.length > 1), pool].find(
      ({ length }) => length > 0,
    ) ?? []
  );
}

/** Several are read together if their fields are the same. */
export function chosenSources(
  content: FileContent,
  scope: VariableScope,
  reading: PathReading,
): readonly PathSource[] {
  const sources = content.isOurDocument ? [] : candidatesIn(scope, reading);
  if (sources.length === 0) throw notAPathList(content, scope);
  if (new Set(sources.map(({ fields }) => JSON.stringify(fields.map(({ text }) => text)))).size === 1)
    return sources;
  const names = listedBriefly(sources.map((source) => quoted(variableName(source))));
  throw new Unsettled(`Several variables could be the path list: ${names}. Choose one.`, ['variable']);
}

/** The rows under a reading's columns, and how they divide. A large file takes seconds, so the latest is kept. */
export function dividedRows(
  scope: VariableScope,
  sources: readonly PathSource[],
  reading: PathReading,
  onProgress?: ProgressListener,
): { columned: ColumnedTable; division: Division } {
  const [{ fields }, known] = [sources[0], keptFor(scope)];
  const columns = withBothAngles(chooseColumns(fields, reading), fields);
  const key = JSON.stringify([sources.map(variableName), reading.axes, columns], (name, value: unknown) =>
    name === 'array' || name === 'tool' ? undefined : value,
  );
  known.onProgress = onProgress;
  if (known.latest?.key !== key) {
    known.latest = undefined;
    const [table, latest] = [
      rowsOfSources(sources, columns, reading),
      new QuickLRU<string, Gathered>({ maxSize: 1 }),
    ];
    const gathered: ColumnedTable['gathered'] = (blocks, which) =>
      cached(latest, which, () => gather(table, fields, columns, blocks(), known.onProgress));
    known.latest = { key, columned: { table, columns, gathered } };
  }
  const { columned } = known.latest;
  return { columned, division: (known.latest.division ??= divisionOf(columned)) };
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

export function readPaths(
  content: FileContent,
  reading: PathReading,
  onProgress?: ProgressListener,
): ReadPaths {
  checkReading(reading);
  const scope = content.scope(reading.variable);
  const sources = chosenSources(content, scope, reading);
  const { columned, division } = dividedRows(scope, sources, reading, onProgress);
  const [{ table, columns }, { fields, table: own }] = [columned, sources[0]];
  const selection = select(columned, division, reading);
  if (selection.rows.length === 0) throw noPaths(columned, division, selection);
  const extents = extentsOf(selection);
  const { convention, open, doubts } = understand(columns, reading, extents);
  if (open.length > 0) throw whatIsUnclear(columns, open);
  const { lists, emptyLinks } = toPathLists(selection, columns, convention, reading, extents);
  if (listCount(lists) === 0) throw noPaths(columned, division, selection);
  const empty = emptyChannels(sources, columned, division, selection, emptyLinks);

  const used = usedFields(columns).map(({ index }) => index);
  const idle = fields
    .filter(({ index }) => !used.includes(index))
    .sort((a, b) => Number(!!a.role) - Number(!!b.role));
  const unused = unusedNames(
    scope.all,
    sources.flatMap(({ members }) => members),
    [...idle.map(({ text }) => text), ...(own?.skipped ?? [])],
  );
  const describe = (mounting: PathReading): string =>
    [
      describeColumns(columns, convention, reading),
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
      unused,
      description: describe(reading),
    },
    lists,
    outages: empty.outages,
    descriptionWithoutTilt: describe({ ...reading, tiltDeg: 0 }),
    links: division.links.length,
    steps: division.steps,
    doubts: [
      ...table.doubts(),
      ...selection.gathered.doubts,
      ...doubts,
      ...doubtsAbout({ fields, table, columns, convention, reading, selection, extents, lists, empty }),
      ...doubtsIn({
        'setting-ignored':
          own && reading.axes !== undefined && 'The file holds a table, so the axes were ignored.',
      }),
    ],
  };
}
