// What there is to choose in a file of channels or observations, whether or not it can be read as things stand.

import type { AntennaArray } from '../design/design.ts';
import { attempt } from '../design/input-error.ts';
import { variableName } from './containers/variables.ts';
import type { FileContent } from './file-content.ts';
import { fitsIn, misfit } from './matrices/choice.ts';
import { needOf, type Role } from './matrices/need.ts';
import { numbersByRole, chooseColumns, sidesIn } from './path-lists/columns.ts';
import { extentsOf, understand } from './path-lists/convention.ts';
import type { ProgressListener } from './path-lists/gathering.ts';
import { candidatesIn, chosenSources, dividedRows } from './path-lists/path-lists.ts';
import { select } from './path-lists/selection.ts';
import { type AxisName, type Choice, type ColumnRole, type Reading, withWholeFile } from './reading.ts';
import { namedAxes, type NamedAxes } from './stated-axes.ts';
import { kindOfChannels } from './subject.ts';

export interface FileOutline {
  role: Role;
  /** Those that the file can have. */
  roles: Role[];
  isPathList: boolean;
  /** Each setting that applies, with its value in force, or undefined while that is open. */
  settings: Reading;
  variables: string[];
  /** The first of them. */
  links: string[];
  linkCount: number;
  steps: number;
  sides: Choice<'side'>[];
  /** The names of a path list's columns, and the numbers from 1 of those that have each role. */
  fields: string[];
  columns: Partial<Record<ColumnRole, number[]>>;
  axes?: NamedAxes & { choices: AxisName[] };
}

type Choices = Partial<FileOutline> & Pick<FileOutline, 'settings'>;

const MOST_LISTED = 300;
const NO_CHOICES = {
  isPathList: false,
  variables: [],
  links: [],
  linkCount: 0,
  steps: 0,
  sides: [],
  fields: [],
  columns: {},
};

/** As far as the reading gets. */
function pathOutline(content: FileContent, reading: Reading, onProgress?: ProgressListener): Choices {
  const { bearingDeg = 0, tiltDeg = 0, link, step, phaseSign = 'plus', carrierPhaseGhz } = reading;
  const names = candidatesIn(content.scope(), reading).map(variableName);
  const outline: Choices = { isPathList: true, settings: { bearingDeg, tiltDeg } };
  attempt(() => {
    const scope = content.scope(reading.variable);
    outline.variables = names.slice(0, MOST_LISTED);
    const sources = chosenSources(content, scope, reading);
    // Like sources are links of one list, which another field chooses among.
    if (sources.length > 1) outline.variables = [];
    const [{ fields }] = sources;
    Object.assign(outline, { fields: fields.map(({ text }) => text), sides: sidesIn(fields) });
    outline.columns = numbersByRole(chooseColumns(fields, reading));
    const { columned, division } = dividedRows(scope, sources, reading, onProgress);
    const [{ columns, table }, { links, steps }] = [columned, division];
    const selection = attempt(() => select(columned, division, reading));
    const { convention } = understand(
      columns,
      reading,
      extentsOf(selection.ok ? selection.value : undefined),
    );
    const hasPhases = Boolean(columns.phase ?? columns.real ?? columns.complex);
    Object.assign(outline, {
      settings: {
        ...outline.settings,
        ...convention,
        link,
        step,
        ...(hasPhases && { phaseSign }),
        ...(hasPhases && columns.delay && { carrierPhaseGhz }),
      },
      links: links.slice(0, MOST_LISTED).map(({ id }) => id),
      linkCount: links.length,
      steps,
      axes:
        table.axes && !table.axes.names.includes('antenna')
          ? { ...table.axes, choices: ['count', 'path'] }
          : undefined,
    });
  });
  return outline;
}

function matrixOutline(content: FileContent, panel: AntennaArray, role: Role, reading: Reading): Choices {
  const {
    conjugate = false,
    elementOrder = 'rows-up',
    polarisation,
    polarisationLayout = 'halves',
    carrierPhaseGhz,
  } = reading;
  const variables = fitsIn(content.scope(), panel, role, {}).map(({ array }) => variableName(array));
  const { variable = variables.length === 1 ? variables[0] : undefined } = reading;
  const scope = content.scope(reading.variable);
  const [[guess, rival], [stated]] = [undefined, reading.axes].map((axes) =>
    fitsIn(scope, panel, role, { ...reading, axes }),
  );
  const fit = rival ? undefined : stated?.question ? guess : stated;
  const { axis: own, mayHavePaths, mayBeDoubled } = needOf(panel, role);
  const choices: AxisName[] = [
    own,
    'count',
    ...(mayHavePaths ? ['path' as const] : []),
    'pilot',
    ...(fit?.array.kind === 'real' ? ['part' as const] : []),
  ];
  return {
    variables: variables.slice(0, MOST_LISTED),
    axes: fit && {
      ...namedAxes(
        fit.array,
        fit.axes.map((name) => (name === 'antenna' ? own : name)),
      ),
      choices,
    },
    settings: {
      variable,
      conjugate,
      ...(role === 'channels' && { elementOrder }),
      ...(fit?.isDoubled && mayBeDoubled && { polarisation }),
      ...(fit?.isDoubled && role === 'channels' && { polarisationLayout }),
      ...((fit?.axes.includes('path') || carrierPhaseGhz !== undefined) && { carrierPhaseGhz }),
    },
  };
}

/** Throws an InputError if no choice could make the file fit the panel. */
export function outlineOf(
  content: FileContent,
  panel: AntennaArray,
  wanted: Role | undefined,
  reading: Reading,
  onProgress?: ProgressListener,
): FileOutline {
  const scope = content.scope();
  const kind = kindOfChannels(content, panel, {});
  const observed = fitsIn(scope, panel, 'observations', {});
  const isSure = observed.some(({ isWeak }) => !isWeak);
  const roles: Role[] = [
    ...(kind ? ['channels' as const] : []),
    ...(isSure || (observed.length > 0 && !kind) ? ['observations' as const] : []),
  ];
  if (roles.length === 0) throw misfit(scope, panel, ['channels', 'observations']);
  // With M = 1 or M = 2, an array of y fits h too, or seems to hold two polarizations.
  const isGuess = kind === 'matrix' && fitsIn(scope, panel, 'channels', {}).every(({ isWeak }) => isWeak);
  const role = roles.find((each) => each === wanted) ?? (isSure && isGuess ? 'observations' : roles[0]);
  const isPathList = role === 'channels' && (kindOfChannels(content, panel, reading) ?? kind) === 'paths';
  return {
    ...NO_CHOICES,
    role,
    roles,
    ...(isPathList
      ? pathOutline(content, withWholeFile(reading), onProgress)
      : matrixOutline(content, panel, role, reading)),
  };
}
