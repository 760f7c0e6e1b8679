// Which of a file's arrays holds the channels or the observations.

import { shallowEqual } from 'fast-equals';
import { type AntennaArray, polarizationsOf } from '../../design/design.ts';
import { InputError } from '../../design/input-error.ts';
import { listed, listedBriefly } from '../../design/wording.ts';
import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { quoted } from '../../encoding/refusals.ts';
import { areParts, asParts } from '../containers/complex-parts.ts';
import { CURES } from '../containers/known-formats.ts';
import { sharedName, withSiblingsJoined } from '../containers/siblings.ts';
import { describeArray, leafName, type NamedArray, variableName } from '../containers/variables.ts';
import { Unsettled } from '../doubt.ts';
import { describeVariables, type VariableScope } from '../file-content.ts';
import type { MatrixReading } from '../reading.ts';
import type { Fit } from './fit.ts';
import { fitOf } from './fitting.ts';
import { type Need, needOf, needText, type Role, wholeLength } from './need.ts';
import { isPolar, looksPolar, withPolarPairs } from './polar.ts';
import { type Companions, companionsOf } from './source-tool.ts';

/** Two real arrays of the right size may be parts whose names do not say so, or may be a magnitude and a phase. */
function pairFits(
  arrays: readonly NamedArray[],
  companions: Companions,
  need: Need,
  reading: MatrixReading,
): Fit[] {
  const [first, second, third] = arrays.filter(
    ({ kind, shape }) => kind === 'real' && shape.includes(wholeLength(need)),
  );
  if (!second || third || !areParts(first, second)) return [];
  const pairs = [asParts(first, second), asParts(second, first)];
  if (/^q|quad|im/i.test(leafName(first))) pairs.reverse();
  const start = `What has the right size, ${describeArray(first)} and ${describeArray(second)}, is not complex.`;
  const question = pairs.some((pair) => isPolar(pair) || looksPolar(pair))
    ? new Unsettled(
        `${start} If they are magnitudes and phases, save them as ${need.symbol}_magnitude and ${need.symbol}_phase.`,
        [],
      )
    : new Unsettled(`${start} If they are the real and the imaginary part, name them in that order.`, [
        ['variable', variableName(pairs[0])],
      ]);
  return pairs
    .flatMap((pair) => fitOf(pair, companions, need, reading) ?? [])
    .map((fit) => ({ ...fit, isWeak: true, question }));
}

/** The arrays that fit best. A combiner that was saved beside them has a side of the right length too. */
export function fitsIn(scope: VariableScope, panel: AntennaArray, role: Role, reading: MatrixReading): Fit[] {
  const need = needOf(panel, role);
  const companions = companionsOf(scope);
  const arrays = withPolarPairs(
    withSiblingsJoined(scope.arrays, scope.areLike),
    withSiblingsJoined(scope.all.arrays),
  );
  const fitsOf = (array: NamedArray): Fit[] => {
    const fit = fitOf(array, companions, need, reading);
    // Numbered arrays may be of panels of several sizes.
    const areUnlike = array.padded.some((axis) => !fit || fit.axes[axis] === 'antenna');
    if (array.members && areUnlike && !isPolar(array)) return array.members.flatMap(fitsOf);
    return fit ? [fit] : [];
  };
  const fits = arrays.filter((array) => variableName(array) !== 'Fa').flatMap(fitsOf);
  // If only real arrays fit, and none of them surely, two of them may be the real and the imaginary part.
  const isUnexplained = fits.every(
    ({ array, question, namedBy }) => array.kind === 'real' && question && !namedBy,
  );
  const pairs = isUnexplained ? pairFits(arrays, companions, need, reading) : [];
  if (pairs.length > 0) return pairs;
  // An array of RF chains × antennas may well hold channels. It hardly holds observations, and is then a combiner.
  const isCombiner = ({ array }: Fit): boolean =>
    role === 'observations' && shallowEqual(array.shape, [need, needOf(panel, 'channels')].map(wholeLength));
  const ranks = [
    (fit: Fit): boolean => !fit.isWeak && !isCombiner(fit) && !isPolar(fit.array),
    (fit: Fit): boolean => !fit.isWeak && !isCombiner(fit),
    (fit: Fit): boolean => !fit.isWeak,
    (fit: Fit): boolean => fit.array.kind === 'complex' && !fit.question,
    (fit: Fit): boolean => fit.array.kind === 'complex',
  ];
  return ranks.map((rank) => fits.filter(rank)).find(({ length }) => length > 0) ?? fits;
}

/** An export holds its weights, its grouping and its positions, and perhaps some facts about its band. */
function isExportedCombiner(arrays: readonly NamedArray[]): boolean {
  const names = arrays
    .map(variableName)
    .filter((name) => !/^(polarizations|pilotOffsetsHz|carrierHz)$/.test(name));
  return names.length === 3 && names.includes('grouping') && names.includes('positions');
}

/** Why none of the arrays can have any of the roles. */
export function misfit(scope: VariableScope, panel: AntennaArray, roles: readonly Role[]): InputError {
  const { arrays } = scope;
  const needs = roles.map((role) => needOf(panel, role));
  const refusal = (rest: string): InputError =>
    new InputError(`The file holds ${describeVariables(scope)}${rest}`);
  const sized = arrays.filter(({ shape }) => needs.some((need) => shape.includes(wholeLength(need))));
  const cure = arrays.map(({ kind }) => CURES[kind]).find(Boolean);
  if (isExportedCombiner(arrays))
    return refusal(': it is an exported combiner. To open the design, use its JSON file.');
  if (cure) return refusal(`. ${cure}`);
  if (arrays.length > 0 && arrays.every(({ shape }) => entryCount(shape) === 0))
    return refusal(', which is empty. Save at least one vector.');
  // Real numbers mean that the imaginary parts were lost, or have a name that does not say so.
  if (sized.some(({ kind }) => kind !== 'complex')) {
    const { symbol } = needs[0];
    return refusal(
      `. What has the right size is not complex: save ${symbol} as one complex array, as ${symbol}_real and ${symbol}_imag, or as ${symbol}_magnitude and ${symbol}_phase.`,
    );
  }
  if (arrays.some(({ kind, shape }) => kind === 'real' && shape.includes(2 * wholeLength(needs[0]))))
    return refusal(
      `. If it has each real part beside its imaginary part, save it as complex, as with ${needs[0].symbol}.view(complex).`,
    );
  const shapes = needs.map((need) => `${need.symbol} with shape (count, ${wholeLength(need)})`);
  const mayHaveTwo =
    polarizationsOf(panel) === 1 &&
    arrays.some(
      ({ kind, shape }) => kind === 'complex' && needs.some(({ length }) => shape.includes(2 * length)),
    );
  return refusal(
    `, but the design has ${listed(needs.map(needText), 'and')}. ` +
      `Save ${listed(shapes, 'or')}, or use the design that it was made for${mayHaveTwo ? ', which may have two polarizations' : ''}.`,
  );
}

/** The patterns, such as h_*, under which several of the arrays can be read as one matrix. */
export function sharedNames(fits: readonly Fit[]): string[] {
  const apart = fits.map(({ array }) => array).filter(({ members }) => !members);
  return withSiblingsJoined(apart, true).flatMap((array) => (array.members ? sharedName(array) : []));
}

export function chosenFit(
  scope: VariableScope,
  panel: AntennaArray,
  role: Role,
  reading: MatrixReading,
): Fit {
  const fits = fitsIn(scope, panel, role, reading);
  if (fits.length === 0) throw misfit(scope, panel, [role]);
  if (
    fits.length === 1 ||
    fits.every(({ namedBy, question }) => question && (namedBy === 'user' || question === fits[0].question))
  )
    return fits[0];
  const names = listedBriefly(fits.map(({ array }) => describeArray(array)));
  const together = sharedNames(fits).map(
    (name) => ` If all that are named like ${quoted(name)} are ${role}, choose that name.`,
  );
  throw new Unsettled(
    `Several variables could be the ${role}: ${names}. Choose one.${together.at(0) ?? ''}`,
    ['variable'],
  );
}
