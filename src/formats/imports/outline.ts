// What there is to choose in a file of channels or observations, whether or not it can be read as things stand.

import type { AntennaArray } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { fittingArrays, misfit, type Role } from './vectors.ts';
import { type FileContent, pathFileIn } from './file-content.ts';
import { chooseColumns, sidesIn } from './path-lists/columns.ts';
import { understand } from './path-lists/convention.ts';
import { mostSteps, type PathFile } from './path-lists/path-file.ts';
import { select } from './path-lists/selection.ts';
import type { Choice, Reading } from './reading.ts';

export interface Outline {
  role: Role;
  /** Those that the file can have. */
  roles: Role[];
  /** Each setting that applies, with its value in force, or undefined while that is open. */
  settings: Reading;
  variables: string[];
  /** The first of them. */
  links: string[];
  linkCount: number;
  steps: number;
  sides: Choice<'side'>[];
}

const MOST_LISTED_LINKS = 300;
const NO_CHOICES = { variables: [], links: [], linkCount: 0, steps: 0, sides: [] };

function pathOutline(file: PathFile, reading: Reading): Omit<Outline, 'role' | 'roles'> {
  const selection = attempt(() => select(file, reading));
  const rows = selection.ok ? selection.value.lists.flat() : [];
  const { convention } = understand(chooseColumns(file.headings, reading), reading, rows);
  const { link = file.links[0].id, step = 0, bearingDeg = 0 } = reading;
  return {
    variables: [],
    settings: { ...convention, link, step, bearingDeg },
    links: file.links.slice(0, MOST_LISTED_LINKS).map(({ id }) => id),
    linkCount: file.links.length,
    steps: mostSteps(file.links),
    sides: sidesIn(file.headings),
  };
}

/** Throws an InputError if no choice could make the file fit the panel. */
export function outlineOf(
  content: FileContent,
  panel: AntennaArray,
  wanted: Role | undefined,
  reading: Reading,
): Outline {
  const { arrays = [] } = content;
  const fitting = {
    channels: fittingArrays(arrays, panel, 'channels'),
    observations: fittingArrays(arrays, panel, 'observations'),
  };
  const hasPaths = fitting.channels.length === 0 && (!content.arrays || content.paths() !== null);
  const roles = (['channels', 'observations'] as const).filter(
    (role) => fitting[role].length > 0 || (role === 'channels' && hasPaths),
  );
  if (roles.length === 0) throw misfit(arrays, panel, ['channels', 'observations']);
  const role = roles.find((each) => each === wanted) ?? roles[0];
  if (role === 'channels' && hasPaths) return { role, roles, ...pathOutline(pathFileIn(content), reading) };
  const variables = fitting[role].map(({ name }) => name);
  const {
    variable = variables.length === 1 ? variables[0] : undefined,
    conjugate = false,
    elementOrder = 'rows-up',
  } = reading;
  return {
    ...NO_CHOICES,
    role,
    roles,
    variables,
    settings: { variable, conjugate, ...(role === 'channels' && { elementOrder }) },
  };
}
