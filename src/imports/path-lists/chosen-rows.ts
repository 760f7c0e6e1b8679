// From an opened file and a reading to its rows: the source, the columns, and how the rows divide into channels.

import QuickLRU from 'quick-lru';
import { cached } from '../../numerics/collections.ts';
import { InputError } from '../../design/input-error.ts';
import { listedBriefly } from '../../design/wording.ts';
import { quoted } from '../../encoding/refusals.ts';
import { CURES } from '../containers/known-formats.ts';
import { variableName } from '../containers/variables.ts';
import { Unsettled } from '../doubt.ts';
import { describeVariables, type FileContent, type VariableScope } from '../file-content.ts';
import { WITHOUT_COLUMN, type PathReading, statedPairs } from '../reading.ts';
import { chooseColumns, fieldNamed, type FullColumns, withBothAngles } from './columns.ts';
import { gather, type Gathered, type ProgressListener } from './gathering.ts';
import { rowsOfSources } from './path-table.ts';
import { mastEndOf, parametersIn, type Scene, type SceneParameters } from './scene.ts';
import { type ColumnedTable, type Division, divisionOf } from './selection.ts';
import { isKnown, type PathSource, pathSourcesIn } from './sources.ts';

/** What is cached about a file, while the user tries one reading after another. */
interface ScopeCache {
  parameters: SceneParameters;
  sources: PathSource[];
  /** The scenes, keyed by the names of their sources. */
  scenes: Map<string, Scene>;
  latest?: { key: string; columned: ColumnedTable; division?: Division };
  onProgress?: ProgressListener;
}
const caches = new WeakMap<VariableScope, ScopeCache>();

const cacheOf = (scope: VariableScope): ScopeCache =>
  cached(caches, scope, () => {
    const parameters = parametersIn(scope.all.arrays);
    return {
      parameters,
      sources: pathSourcesIn(scope, parameters.tracerName),
      scenes: new Map(),
    };
  });

const cureIn = ({ arrays }: VariableScope): string | undefined =>
  arrays.map(({ kind }) => CURES[kind]).find(Boolean);

function notAPathList(content: FileContent, scope: VariableScope): InputError {
  return new InputError(
    `This is not a path list: it holds ${content.isOurDocument ? 'a design or a result' : describeVariables(scope)}. ` +
      (cureIn(scope) ?? 'A list has angles with names such as azimuth_deg and elevation_deg.'),
  );
}

/**
 * The sources that have the columns which the user names, or else the sources whose names are known. If the file has a
 * variable that cannot be read, unnamed arrays are not offered, as the paths are more likely in that variable.
 */
export function candidatesIn(scope: VariableScope, { columns }: PathReading): readonly PathSource[] {
  const names = statedPairs(columns)
    .map(([, name]) => name)
    .filter((name) => name !== WITHOUT_COLUMN && name !== '');
  const { sources } = cacheOf(scope);
  // DeepMIMO 2 and 3 save the links among their base stations beside those of their users.
  const ofUsers = sources.filter(({ path }) => !path.includes('basestation'));
  const all = ofUsers.some(isKnown) ? ofUsers : sources;
  if (names.length === 0 && cureIn(scope) && !all.some((source) => isKnown(source) || source.table))
    return [];
  const fitting = all.filter(({ fields }) => names.every((name) => fieldNamed(fields, name)));
  const pool = fitting.length > 0 ? fitting : all;
  return (
    [pool.filter(isKnown), pool.filter(({ table, members }) => table || members.length > 1), pool].find(
      ({ length }) => length > 0,
    ) ?? []
  );
}

/** The sources to read. Several are read together if they have the same fields. */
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

export function sceneOf(scope: VariableScope, sources: readonly PathSource[]): Scene {
  const { parameters, scenes } = cacheOf(scope);
  return cached(scenes, JSON.stringify(sources.map(variableName)), () => ({
    ...parameters,
    mastEnd: mastEndOf(sources),
  }));
}

function columnsOf(scope: VariableScope, sources: readonly PathSource[], reading: PathReading): FullColumns {
  const [{ fields }] = sources;
  return withBothAngles(chooseColumns(fields, reading, sceneOf(scope, sources).mastEnd), fields);
}

export function columnedTable(
  scope: VariableScope,
  sources: readonly PathSource[],
  reading: PathReading,
): ColumnedTable {
  const columns = columnsOf(scope, sources, reading);
  const table = rowsOfSources(sources, columns, reading);
  const latest = new QuickLRU<string, Gathered>({ maxSize: 1 });
  const gathered: ColumnedTable['gathered'] = (blocks, which) =>
    cached(latest, which, () =>
      gather(table, sources[0].fields, columns, blocks(), cacheOf(scope).onProgress),
    );
  return { table, columns, gathered };
}

/** The rows under a reading's columns, and how they divide. A large file takes seconds, so the latest is kept. */
export function dividedRows(
  scope: VariableScope,
  sources: readonly PathSource[],
  reading: PathReading,
  onProgress?: ProgressListener,
): { columned: ColumnedTable; division: Division } {
  const cache = cacheOf(scope);
  const key = JSON.stringify(
    [sources.map(variableName), reading.axes, reading.polarisation, columnsOf(scope, sources, reading)],
    (name, value: unknown) => (name === 'array' || name === 'tool' ? undefined : value),
  );
  cache.onProgress = onProgress;
  if (cache.latest?.key !== key) {
    cache.latest = undefined;
    cache.latest = { key, columned: columnedTable(scope, sources, reading) };
  }
  const { columned } = cache.latest;
  return { columned, division: (cache.latest.division ??= divisionOf(columned)) };
}
