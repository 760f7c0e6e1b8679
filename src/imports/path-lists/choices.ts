// What there is to choose in a path list.

import { attempt } from '../../design/input-error.ts';
import { variableName } from '../containers/variables.ts';
import { type Choices, MOST_LISTED, NO_CHOICES } from '../choices.ts';
import type { FileContent } from '../file-content.ts';
import type { Reading } from '../reading.ts';
import { candidatesIn, chosenSources, dividedRows, sceneOf } from './chosen-rows.ts';
import { chooseColumns, numbersByRole, sidesIn } from './columns.ts';
import { extentsOf, understand } from './convention.ts';
import type { ProgressListener } from './gathering.ts';
import { select } from './selection.ts';
import { settle } from './settled.ts';
import { hasTwoPorts } from './two-ports.ts';

/** As far as the reading gets. */
export function pathChoices(content: FileContent, reading: Reading, onProgress?: ProgressListener): Choices {
  const { bearingDeg = 0, tiltDeg = 0, link, step } = reading;
  const names = candidatesIn(content.scope(), reading).map(variableName);
  const outline: Choices = { ...NO_CHOICES, isPathList: true, settings: { bearingDeg, tiltDeg } };
  attempt(() => {
    const scope = content.scope(reading.variable);
    outline.variables = names.slice(0, MOST_LISTED);
    const sources = chosenSources(content, scope, reading);
    // Like sources are links of one list, which another field chooses among.
    if (sources.length > 1) outline.variables = [];
    const [{ fields }] = sources;
    Object.assign(outline, { fields: fields.map(({ text }) => text), sides: sidesIn(fields) });
    const scene = sceneOf(scope, sources);
    outline.columns = numbersByRole(chooseColumns(fields, reading, scene.mastEnd));
    const { columned, division } = dividedRows(scope, sources, reading, onProgress);
    const [{ columns, table }, { links, steps }] = [columned, division];
    const outcome = attempt(() => select(columned, division, reading));
    const selection = outcome.ok ? outcome.value : undefined;
    const extents = extentsOf(selection);
    const { convention } = understand(columns, reading, extents);
    const inForce = selection
      ? settle({ columns, convention, reading, selection, extents, scene }).inForce
      : reading;
    const {
      azimuthSign = 'plus',
      phaseSign = 'plus',
      patternIncluded = false,
      carrierPhaseGhz,
      sentDbm,
      polarisation,
    } = inForce;
    const hasPhases = Boolean(columns.phase ?? columns.real ?? columns.complex);
    Object.assign(outline, {
      settings: {
        ...outline.settings,
        ...convention,
        link,
        step,
        azimuthSign,
        patternIncluded,
        ...(columns.gain && convention.gainScale !== 'loss' && { sentDbm }),
        ...(hasTwoPorts(columned, sources, reading) && { polarisation }),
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
