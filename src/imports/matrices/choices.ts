// What there is to choose in a matrix of channels or observations.

import { recordOf } from '../../numerics/collections.ts';
import type { AntennaArray } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { variableName } from '../containers/variables.ts';
import { namedAxes } from '../axes.ts';
import { type Choices, MOST_LISTED, NO_CHOICES } from '../choices.ts';
import type { FileContent, VariableScope } from '../file-content.ts';
import type { AxisName, Reading } from '../reading.ts';
import { COORDINATES } from '../roles.ts';
import { fitsIn, sharedNames } from './candidates.ts';
import type { Fit } from './fit.ts';
import { needOf, type Role } from './need.ts';
import { fromPolar, isPolar } from './polar.ts';
import { orderOf } from './port-order.ts';
import { candidateCoordinates, positionsBeside } from './positions.ts';

/** The choices of coordinates. There are none unless the file has arrays that could be an x and a y. */
function positionChoices(scope: VariableScope, fit: Fit, reading: Reading): Partial<Choices> {
  const positions = attempt(() => positionsBeside(scope, fit, reading));
  const user = (positions.ok && positions.value?.user) || [];
  const fields = [
    ...new Set([...candidateCoordinates(scope, fit), ...user].flatMap((each) => each?.text ?? [])),
  ];
  const numbersOf = (role: (typeof COORDINATES)[number]): number[] =>
    [fields.indexOf(user[COORDINATES.indexOf(role)]?.text ?? '') + 1].filter(Boolean);
  return fields.length > 1 ? { fields, columns: recordOf(COORDINATES, numbersOf) } : {};
}

export function matrixChoices(
  content: FileContent,
  panel: AntennaArray,
  role: Role,
  reading: Reading,
): Choices {
  const { conjugate = false, polarisation, carrierPhaseGhz, panels, pilotOrder = 'rising' } = reading;
  const fits = fitsIn(content.scope(), panel, role, {});
  const arrays = fits.map(({ array }) => array);
  const members = arrays.flatMap((array) => (isPolar(array) ? [] : (array.members ?? [])));
  const variables = [...arrays.map(variableName), ...sharedNames(fits), ...members.map(variableName)];
  const { variable = fits.length === 1 ? variables[0] : undefined } = reading;
  const scope = content.scope(reading.variable);
  const [guess, rival] = fitsIn(scope, panel, role, { ...reading, axes: undefined });
  const [stated] = fitsIn(scope, panel, role, reading);
  // Axes that were refused give way to the guess, so that the user can still correct them.
  const usable = stated?.question ? guess : stated;
  const fit = rival ? undefined : usable;
  const { elementOrder, polarisationLayout } = orderOf(fit, reading);
  const { axis: own, mayHavePaths, mayBeDoubled } = needOf(panel, role);
  const choices: AxisName[] = [
    own,
    'count',
    ...(mayHavePaths ? ['path' as const] : []),
    'pilot',
    ...(fit?.array.kind === 'real' ? ['part' as const] : []),
  ];
  return {
    ...NO_CHOICES,
    ...(fit && role === 'channels' && positionChoices(scope, fit, reading)),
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
      ...(role === 'channels' && { elementOrder, panels }),
      ...(fit?.axes.includes('pilot') && { pilotOrder }),
      ...(fit && fromPolar(fit.array, reading)?.units),
      ...(fit?.isDoubled && mayBeDoubled && { polarisation }),
      ...(fit?.isDoubled && role === 'channels' && { polarisationLayout }),
      ...((fit?.axes.includes('path') || carrierPhaseGhz !== undefined) && { carrierPhaseGhz }),
    },
  };
}
