// Which controls the dialog has for a file, which of them its messages ask for, and how a message names them.

import { groupedBy } from '../../numerics/collections.ts';
import { listed } from '../../design/wording.ts';
import { type Doubt, hasAlternatives } from '../../imports/doubt.ts';
import type { FileOutline } from '../../imports/outline.ts';
import type { FilePreview } from '../../imports/preview.ts';
import {
  ALL,
  COLUMN_ROLES,
  type ColumnRole,
  WITHOUT_COLUMN,
  type Reading,
  statedPairs,
} from '../../imports/reading.ts';
import {
  axesWords,
  choiceWords,
  COLUMN_LABELS,
  columnWords,
  type PlainKey,
  READING_LABELS,
} from '../workspace/reading-words.ts';

/** Each role's column is a control of its own. */
export type Control = PlainKey | `column ${ColumnRole}`;

type Shown = Pick<FilePreview, 'outline' | 'reading'>;

/** One control serves both kinds of vertical angle. */
const columnControl = (role: ColumnRole): Control => `column ${role === 'zenith' ? 'elevation' : role}`;

export const roleOf = (control: Control): ColumnRole | undefined =>
  COLUMN_ROLES.find((role) => control === `column ${role}`);

/** In the order in which they are shown. */
const CONTROLS: readonly Control[] = [
  'variable',
  'bearingDeg',
  'tiltDeg',
  'step',
  'link',
  'side',
  'elementOrder',
  'axes',
  'polarisation',
  'polarisationLayout',
  'panels',
  'pilotOrder',
  ...new Set(COLUMN_ROLES.map(columnControl)),
  'azimuthColumn',
  'azimuthSign',
  'angleUnit',
  'verticalFrom',
  'gainScale',
  'sentDbm',
  'phaseUnit',
  'phaseSign',
  'delayUnit',
  'carrierPhaseGhz',
  'patternIncluded',
  'conjugate',
];

export const statedControls = ({ columns = {}, ...settings }: Reading): Control[] => [
  ...(Object.keys(settings) as PlainKey[]),
  ...(Object.keys(columns) as ColumnRole[]).map(columnControl),
];

/** A setting that the user has stated keeps its control, also while a refusal cuts the outline short. */
function isOffered(control: Control, { outline, reading }: Shown): boolean {
  const { variables, linkCount, steps, sides, axes, columns, settings, isPathList } = outline;
  if (roleOf(control)) return statedControls({ columns: columns as Reading['columns'] }).includes(control);
  if (control === 'variable') return variables.length > 1;
  if (control === 'bearingDeg' || control === 'tiltDeg') return linkCount > 0;
  if (control === 'link') return linkCount > 1;
  if (control === 'step') return steps > 1;
  if (control === 'axes') return (axes?.sides.length ?? 0) > (isPathList ? 0 : 1);
  return control in reading || (control === 'side' ? sides.length > 1 : control in settings);
}

export const offeredControls = (shown: Shown): Control[] =>
  CONTROLS.filter((control) => isOffered(control, shown));

export const linkLabel = ({ links }: FileOutline): string =>
  /^\d+,\d+$/.test(links[0]) ? 'Link (TX, RX)' : 'Link (receiver)';
export const allStepsLabel = ({ steps }: FileOutline): string => `All ${steps} steps`;
export const PANEL_LABELS = ['Rows of panels', 'Columns of panels'];

/** What stands for the user's own choice in an example, such as `gain=NAME`. */
const PLACEHOLDER = 'NAME';

interface Request {
  control: Control;
  value?: string;
}

export const ANGLES: readonly Control[] = ['column azimuth', 'column elevation'];

/** The controls for a message that names no role: those of a column that has two roles, or else those of the angles. */
function columnsAtFault({ columns }: Reading): readonly Control[] {
  const pairs = statedPairs(columns).filter(([, name]) => name !== WITHOUT_COLUMN);
  const shared = groupedBy(pairs, ([, name]) => name).find(({ length }) => length > 1);
  return shared?.map(([role]) => columnControl(role)) ?? ANGLES;
}

function requestsIn({ settings = [] }: Doubt, reading: Reading): Request[] {
  return settings.flatMap((setting): Request | Request[] => {
    const [key, example] = typeof setting === 'string' ? [setting] : setting;
    if (key !== 'columns') return { control: key, value: example };
    if (example === undefined) return columnsAtFault(reading).map((control) => ({ control }));
    const [role, ...name] = example.split('=');
    const value = name.join('=');
    return { control: columnControl(role as ColumnRole), value: value === PLACEHOLDER ? undefined : value };
  });
}

export const askedControls = (doubts: readonly Doubt[], reading: Reading): Control[] =>
  doubts.flatMap((doubt) => requestsIn(doubt, reading).map(({ control }) => control));

const named = (words: string): string => `“${words}”`;

/** The verb, and what follows it. The requests are for one control. */
function instructionFor(requests: readonly Request[], outline: FileOutline): [verb: string, rest: string] {
  const [{ control, value: first }] = requests;
  const setting = (label: string, wordsFor: (value: string) => string, own = ''): [string, string] => {
    if (requests.every(({ value }) => !value)) return ['use', named(label)];
    const values = requests.map(({ value }) => (value ? named(wordsFor(value)) : own)).filter(Boolean);
    return ['set', `${named(label)} to ${listed(values, 'or')}`];
  };
  const role = roleOf(control);
  if (role) return setting(COLUMN_LABELS[role], columnWords, 'its column');
  const key = control as PlainKey;
  if (key === 'conjugate' || key === 'patternIncluded') return ['tick', named(READING_LABELS[key])];
  if (key === 'step' && first === ALL) return ['tick', named(allStepsLabel(outline))];
  if (key === 'link') return setting(linkLabel(outline), (value) => (value === ALL ? 'All' : value));
  if (key === 'panels') return ['use', listed(PANEL_LABELS.map(named), 'and')];
  if (key !== 'axes') return setting(READING_LABELS[key], (value) => choiceWords(key)?.[value] ?? value);
  const axes = requests.flatMap(({ value }) => (value ? named(axesWords(value)) : []));
  return axes.length > 0
    ? ['set', `the “Axis” fields to ${listed(axes, 'or')}`]
    : ['use', 'the “Axis” fields'];
}

/** The doubt's message, and what to do with those of its controls that the dialog has. */
export function withAdvice(doubt: Doubt, shown: Shown): string {
  const { message, settings = [] } = doubt;
  const requests = requestsIn(doubt, shown.reading).filter(({ control }) => isOffered(control, shown));
  if (requests.length === 0) return message;
  const instructions = groupedBy(requests, ({ control }) => control)
    .map((group) => instructionFor(group, shown.outline))
    .map(([verb, rest], index, all) => (index > 0 && verb === all[index - 1][0] ? rest : `${verb} ${rest}`));
  // As on the command line, several values of one setting are a choice.
  const isChoice = hasAlternatives(settings) && requests.some(({ value }) => value);
  return `${message} To settle it, ${listed(instructions, isChoice ? 'or' : 'and')}.`;
}
