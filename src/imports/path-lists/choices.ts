// What there is to choose in a path list.

import { attempt } from '../../design/input-error.ts';
import { type Choices, MOST_LISTED, NO_CHOICES } from '../choices.ts';
import { variableName } from '../containers/variables.ts';
import type { FileContent } from '../file-content.ts';
import type { Reading } from '../reading.ts';
import { numbersByRole, chooseColumns, sidesIn } from './columns.ts';
import { extentsOf, understand } from './convention.ts';
import type { ProgressListener } from './gathering.ts';
import { candidatesIn, chosenSources, dividedRows } from './path-lists.ts';
import { select } from './selection.ts';

/** As far as the reading gets. */
export function pathChoices(content: FileContent, reading: Reading, onProgress?: ProgressListener): Choices {
  const { bearingDeg = 0, tiltDeg = 0, link, step, phaseSign = 'plus', carrierPhaseGhz } = reading;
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
