// What there is to choose in a path list.

import { attempt } from '../../design/input-error.ts';
import { variableName } from '../containers/variables.ts';
import { type Choices, MOST_LISTED, NO_CHOICES } from '../choices.ts';
import type { FileContent } from '../file-content.ts';
import type { Reading } from '../reading.ts';
import { candidatesIn, chosenSources, dividedRows, sceneOf } from './chosen-rows.ts';
import { chooseColumns, numbersByRole, sidesIn } from './columns.ts';
import { extentsOf, inferUnits } from './convention.ts';
import type { ProgressListener } from './gathering.ts';
import type { Scene } from './scene.ts';
import { select } from './selection.ts';
import { settle } from './settled.ts';
import type { PathSource } from './sources.ts';
import { hasTwoPorts } from './two-ports.ts';

/** The settings that apply to the list, with the values that the user, the file or the defaults give them. */
function settingsInForce(
  sources: readonly PathSource[],
  { columned, division }: ReturnType<typeof dividedRows>,
  reading: Reading,
  scene: Scene,
): Reading {
  const { columns } = columned;
  const outcome = attempt(() => select(columned, division, reading));
  const selection = outcome.ok ? outcome.value : undefined;
  const extents = extentsOf(selection);
  const { convention } = inferUnits(columns, reading, extents);
  const inForce = selection
    ? settle({ columns, convention, reading, selection, extents, scene }).inForce
    : reading;
  const { azimuthSign = 'plus', phaseSign = 'plus', patternIncluded = false } = inForce;
  const { carrierPhaseGhz, sentDbm, polarisation } = inForce;
  const hasPhases = Boolean(columns.phase ?? columns.real ?? columns.complex);
  return {
    ...convention,
    link: reading.link,
    step: reading.step,
    azimuthSign,
    patternIncluded,
    ...(columns.gain && convention.gainScale !== 'loss' && { sentDbm }),
    ...(hasTwoPorts(columned, sources, reading) && { polarisation }),
    ...(hasPhases && { phaseSign }),
    ...(hasPhases && columns.delay && { carrierPhaseGhz }),
  };
}

/** Each stage of the reading adds its choices. If a stage is refused, the choices of the earlier stages are returned. */
export function pathChoices(content: FileContent, reading: Reading, onProgress?: ProgressListener): Choices {
  const { bearingDeg = 0, tiltDeg = 0 } = reading;
  const names = candidatesIn(content.scope(), reading).map(variableName);
  const choices: Choices = { ...NO_CHOICES, isPathList: true, settings: { bearingDeg, tiltDeg } };
  attempt(() => {
    const scope = content.scope(reading.variable);
    choices.variables = names.slice(0, MOST_LISTED);

    const sources = chosenSources(content, scope, reading);
    // Sources with the same fields are the links of one list, so the user chooses among them as links.
    if (sources.length > 1) choices.variables = [];
    const [{ fields }] = sources;
    choices.fields = fields.map(({ text }) => text);
    choices.sides = sidesIn(fields);

    const scene = sceneOf(scope, sources);
    choices.columns = numbersByRole(chooseColumns(fields, reading, scene.mastEnd));

    const rows = dividedRows(scope, sources, reading, onProgress);
    choices.settings = { ...choices.settings, ...settingsInForce(sources, rows, reading, scene) };
    const { links, steps } = rows.division;
    choices.links = links.slice(0, MOST_LISTED).map(({ id }) => id);
    choices.linkCount = links.length;
    choices.steps = steps;
    const { axes } = rows.columned.table;
    if (axes && !axes.names.includes('antenna')) choices.axes = { ...axes, choices: ['count', 'path'] };
  });
  return choices;
}
