// The links and steps that a reading takes from a file.

import { range } from '../../numerics/scalars.ts';
import { attempt } from '../../design/input-error.ts';
import { counted, listed, listedBriefly } from '../../design/wording.ts';
import { quoted } from '../../encoding/refusals.ts';
import { narrowed } from '../../encoding/text.ts';
import { numberIn } from '../containers/cells.ts';
import { type Link, mostSteps, ONLY_LINK } from '../containers/tree.ts';
import { Unsettled } from '../doubt.ts';
import { checkLinkCount, checkPathCount } from '../path-limits.ts';
import { ALL, FIRST, type PathReading } from '../reading.ts';
import { dividesRows, type FullColumns } from './columns.ts';
import { FIGURES_PER_ROW, ROW } from './figures.ts';
import type { Block, Gathered } from './gathering.ts';
import type { SourceRows } from './source-rows.ts';

/** The links and steps that a file has. */
export interface Division {
  links: readonly Link[];
  steps: number;
  /** The steps' names, if the file has any. */
  stepNames?: readonly string[];
  /** The link and the step of each gathered channel, if columns divide the rows. */
  linkAndStepOf?: Block[];
}

/** A table with its columns chosen. `gathered` gives the rows of some blocks, and keeps the latest. */
export interface ColumnedTable {
  table: SourceRows;
  columns: FullColumns;
  gathered: (blocks: () => Block[], key: string) => Gathered;
}

export interface SelectedRows {
  /** A link's id, or `all`. */
  link: string;
  step: number | typeof ALL;
  gathered: Gathered;
  /** The rows of the channel c are those of `rows` from starts[c] up to starts[c + 1]. It may have none. */
  rows: Int32Array;
  starts: Int32Array;
  /** How many links were passed over, as they lead to a base station. */
  mastLinks: number;
  /** The index of a channel's link. */
  linkOf: (channel: number) => number;
  /** A channel's user's x, y and z and its mast's x and y, if the file has them. */
  pointsOf: (channel: number) => readonly number[] | undefined;
  /** For messages, as in "Line 7". */
  placeOf: (row: number) => string;
}

/** Sorts the names if all are numbers. Otherwise they keep their order. */
function inOrder(names: readonly string[]): string[] {
  const numbered = names.map((name) => ({ name, number: numberIn(name) ?? NaN }));
  if (numbered.some(({ number }) => Number.isNaN(number))) return [...names];
  return numbered.sort((a, b) => a.number - b.number).map(({ name }) => name);
}

function blocksOf({ links }: SourceRows, link: number | typeof ALL, step: number | typeof ALL): Block[] {
  const blocks: Block[] = [];
  for (const index of link === ALL ? range(links.length) : [link]) {
    const { steps } = links[index];
    const [from, to] = step === ALL ? [0, steps] : [step, Math.min(step + 1, steps)];
    checkLinkCount(blocks.length + to - from);
    for (let each = from; each < to; each++) blocks.push([index, each]);
  }
  return blocks;
}

function gatheredBlocks(
  { table, gathered }: ColumnedTable,
  link: number | typeof ALL,
  step: number | typeof ALL,
): Gathered {
  const isWhole =
    (link === ALL || table.links.length === 1) && (step === ALL || mostSteps(table.links) === 1);
  if (isWhole) checkPathCount(table.leastRows ?? 0);
  return gathered(() => blocksOf(table, link, step), isWhole ? ALL : `${link} ${step}`);
}

export function divisionOf(columned: ColumnedTable): Division {
  const { table, columns } = columned;
  const blockSteps = mostSteps(table.links);
  if (!dividesRows(columns)) return { links: table.links, steps: blockSteps };
  const joined = (...parts: (string | number | false)[]): string =>
    parts.filter((part) => part !== false && part !== '').join();
  const named = gatheredBlocks(columned, ALL, ALL).channels.map(({ block, link, step }) => [
    joined(table.links.length > 1 && table.links[block[0]].id, link) || ONLY_LINK[0].id,
    joined(blockSteps > 1 && block[1], step),
  ]);
  const ids = [...new Set(named.map(([id]) => id))];
  const stepNames = inOrder([...new Set(named.map(([, step]) => step))]);
  const [linkIndices, stepIndices] = [ids, stepNames].map(
    (names) => new Map(names.map((name, index) => [name, index])),
  );
  const steps = Math.max(1, stepNames.length);
  return {
    links: ids.length > 0 ? ids.map((id) => ({ id, steps })) : ONLY_LINK,
    steps,
    stepNames,
    linkAndStepOf: named.map(([id, step]) => [linkIndices.get(id) ?? 0, stepIndices.get(step) ?? 0]),
  };
}

/** A file may number only one end of its links, or also the panels at both. Arrays also count their links from 0. */
function linkIndex(
  { table, columns }: ColumnedTable,
  { links, linkAndStepOf }: Division,
  wanted?: string,
): number {
  if (wanted === undefined) return 0;
  const parts = narrowed(wanted)
    .split(',')
    .map((part) => part.trim());
  const hasBothEnds = parts.length === 2 && (table.onlyTransmitter ?? parts[0]) === parts[0];
  const numberedEnd = hasBothEnds && parts[columns.link.some(({ role }) => role === 'tx') ? 0 : 1];
  const tests = [
    ({ id }: Link): boolean => id === wanted || id === parts.join(),
    ({ id }: Link): boolean =>
      id === numberedEnd || (parts.length === 2 && id.startsWith(`${parts.join()},`)),
    (_: Link, index: number): boolean =>
      table.axes !== undefined && !linkAndStepOf && String(index) === parts.join(),
    (): boolean => wanted === FIRST,
  ];
  const index = tests.map((test) => links.findIndex(test)).find((each) => each >= 0);
  if (index !== undefined) return index;
  const known = listedBriefly(links.map(({ id }) => quoted(id)));
  throw new Unsettled(`There is no link ${quoted(wanted)}: the file has ${known}.`, ['link']);
}

/** The rows of the chosen channels, one channel's after another's. */
function sortedRows(
  { channels, channelOf }: Gathered,
  chosen: readonly number[],
): Pick<SelectedRows, 'rows' | 'starts'> {
  const starts = new Int32Array(chosen.length + 1);
  const next = new Int32Array(channels.length).fill(-1);
  chosen.forEach((channel, index) => {
    next[channel] = starts[index];
    starts[index + 1] = starts[index] + channels[channel].count;
  });
  const rows = new Int32Array(starts[chosen.length]);
  for (let row = 0; row < channelOf.length; row++)
    if (next[channelOf[row]] >= 0) rows[next[channelOf[row]]++] = row;
  return { rows, starts };
}

export function select(
  columned: ColumnedTable,
  division: Division,
  { link: wanted, step = 0 }: PathReading,
): SelectedRows {
  const { links, linkAndStepOf } = division;
  const link = wanted === ALL ? ALL : linkIndex(columned, division, wanted);
  const steps = link === ALL ? division.steps : links[link].steps;
  if (step !== ALL && step >= steps)
    throw new Unsettled(`There is no step ${step}: the file has ${counted(steps, 'step')}, counted from 0.`, [
      'step',
    ]);
  const gathered = linkAndStepOf ? gatheredBlocks(columned, ALL, ALL) : gatheredBlocks(columned, link, step);
  const marked = link === ALL ? columned.columns.vertical.tool?.amongMasts?.(links.map(({ id }) => id)) : [];
  const amongMasts = marked?.includes(false) ? marked : [];
  const linkOf = (channel: number): number =>
    (linkAndStepOf?.[channel] ?? gathered.channels[channel].block)[0];
  const every = range(gathered.channels.length).filter((channel) => !amongMasts[linkOf(channel)]);
  const chosen = linkAndStepOf
    ? every
        .filter(
          (channel) =>
            [ALL, linkAndStepOf[channel][0]].includes(link) &&
            [ALL, linkAndStepOf[channel][1]].includes(step),
        )
        .sort(
          (a, b) => linkAndStepOf[a][0] - linkAndStepOf[b][0] || linkAndStepOf[a][1] - linkAndStepOf[b][1],
        )
    : every;
  const { channels, channelOf, figures } = gathered;
  return {
    link: link === ALL ? ALL : links[link].id,
    step,
    gathered,
    ...sortedRows(gathered, chosen),
    mastLinks: amongMasts.filter(Boolean).length,
    linkOf: (channel) => linkOf(chosen[channel]),
    pointsOf: (channel) => channels[chosen[channel]].points,
    placeOf: (row) =>
      columned.table.placeOf(...channels[channelOf[row]].block, figures[FIGURES_PER_ROW * row + ROW]),
  };
}

/** The id of the first link that has paths. In a ray-traced scene, most receivers may have none. */
function linkWithPaths(columned: ColumnedTable, division: Division): string | undefined {
  const found = attempt(() => select(columned, division, { link: ALL }));
  if (!found.ok || found.value.rows.length === 0) return;
  const { gathered, rows } = found.value;
  const channel = gathered.channelOf[rows[0]];
  return division.links[(division.linkAndStepOf?.[channel] ?? gathered.channels[channel].block)[0]].id;
}

/** What to say when nothing that was selected has a path. */
export function noPaths(
  columned: ColumnedTable,
  division: Division,
  { link, step }: SelectedRows,
): Unsettled {
  const hasLinks = division.links.length > 1;
  const hasSteps = division.steps > 1;
  if (hasLinks && link === ALL && (step === ALL || !hasSteps))
    return new Unsettled(
      'Every user of the file is in outage, without any path, so no way of sounding can serve one. Use a file in which some user has paths.',
      [],
    );
  const settings = [...(hasLinks ? ['link' as const] : []), ...(hasSteps ? ['step' as const] : [])];
  const owner = hasLinks && link !== ALL ? `Link ${link}` : 'The file';
  const when = hasSteps && step !== ALL ? ` at step ${step}` : '';
  const other = link === ALL || !hasLinks ? undefined : linkWithPaths(columned, division);
  const hint = other !== undefined && other !== link ? `: the first link with paths is ${quoted(other)}` : '';
  const cure =
    settings.length > 0
      ? `Choose another ${listed(settings, 'or')}${hint}.`
      : 'Add some, or use another file.';
  return new Unsettled(`${owner} has no paths${when}. ${cure}`, settings);
}
