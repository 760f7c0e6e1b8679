// The links and steps that a reading takes from a file.

import { range } from '../../../numerics/scalars.ts';
import { attempt } from '../../../design/input-error.ts';
import { counted, listed, listedBriefly } from '../../../design/wording.ts';
import { checkLinkCount, checkPathCount } from '../../encoding/limits.ts';
import { ALL, type PathReading, quoted, Unsettled } from '../reading.ts';
import { type Link, mostSteps, type PathFile, type Row } from './path-file.ts';
import { pathTest } from './records.ts';

/** A file may number only one end of its links, or also the panels at both. */
function linkIndex({ links, headings }: PathFile, wanted: string): number {
  const parts = wanted.split(',').map((part) => part.trim());
  const numberedEnd = parts.length === 2 && parts[headings.some(({ role }) => role === 'tx') ? 0 : 1];
  const isWanted = (id: string): boolean =>
    id === numberedEnd || (parts.length === 2 && id.startsWith(`${parts.join()},`));
  const exact = links.findIndex(({ id }) => id === parts.join());
  const index = exact >= 0 ? exact : links.findIndex(({ id }) => isWanted(id));
  if (index >= 0) return index;
  const known = listedBriefly(links.map(({ id }) => quoted(id)));
  throw new Unsettled(`There is no link ${quoted(wanted)}: the file has ${known}.`, ['link']);
}

export interface Selection {
  /** A link's id, or `all`. */
  link: string;
  step: number | typeof ALL;
  /** A channel for each link and step, which may have no paths. */
  lists: Row[][];
}

export function select(file: PathFile, { link, step = 0 }: PathReading): Selection {
  const links = link === ALL ? range(file.links.length) : [link === undefined ? 0 : linkIndex(file, link)];
  const { id } = file.links[links[0]];
  const steps = mostSteps(links.map((index) => file.links[index]));
  if (step !== ALL && step >= steps)
    throw new Unsettled(`There is no step ${step}: the file has ${counted(steps, 'step')}, counted from 0.`, [
      'step',
    ]);
  const isPath = pathTest(file.headings);
  const lists: Row[][] = [];
  let paths = 0;
  for (const index of links) {
    const { steps: own, listedSteps } = file.links[index];
    for (const each of step === ALL ? (listedSteps ?? range(own)) : step < own ? [step] : []) {
      const rows: Row[] = [];
      for (const row of file.rows(index, each)) {
        if (!isPath(row)) continue;
        checkPathCount(++paths);
        rows.push(row);
      }
      checkLinkCount(lists.push(rows));
    }
  }
  return { link: link === ALL ? ALL : id, step, lists };
}

/** In a ray-traced scene, most receivers may have none. */
function linkWithPaths(file: PathFile): Link | undefined {
  const isPath = pathTest(file.headings);
  const found = attempt(() => file.links.find((_, link) => [...file.rows(link, 0)].some(isPath)));
  return found.ok ? found.value : undefined;
}

/** What to say when nothing that was selected has a path. */
export function noPaths(file: PathFile, { link, step }: Selection): Unsettled {
  const { links } = file;
  const hasSteps = links.some(({ steps }) => steps > 1);
  const settings = [...(links.length > 1 ? ['link' as const] : []), ...(hasSteps ? ['step' as const] : [])];
  const owner = links.length > 1 && link !== ALL ? `Link ${link}` : 'The file';
  const when = hasSteps && step !== ALL ? ` at step ${step}` : '';
  const other = link === ALL ? undefined : linkWithPaths(file);
  const hint = other && other.id !== link ? `: the first link with paths is ${quoted(other.id)}` : '';
  const cure =
    settings.length > 0
      ? `Choose another ${listed(settings, 'or')}${hint}.`
      : 'Add some, or use another file.';
  return new Unsettled(`${owner} has no paths${when}. ${cure}`, settings);
}
