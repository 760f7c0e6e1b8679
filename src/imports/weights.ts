// The user's own combiner, as one complex weight w_i for each element, in the layouts that `exportDesign` writes.
// Chain k outputs Σ w_i h_i over the elements i = k·M … k·M + M − 1, so no weight is conjugated. Both ports of an
// element have its weight, so a file may give it once or for each.

import { type ComplexVector, complexZeros } from '../numerics/complex.ts';
import {
  type AntennaArray,
  chainCount,
  chainsPerColumn,
  elementCount,
  placeOf,
  polarizationsOf,
} from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { listedBriefly } from '../design/wording.ts';
import { rowReader } from '../encoding/arrays/rows.ts';
import { hasSides, isNumeric, numbersOf, offsetOf } from '../encoding/arrays/stored-array.ts';
import { quoted } from '../encoding/refusals.ts';
import { describeArray, type NamedArray, variableName } from './containers/variables.ts';
import { doubtsIn, type ImportWarning, withFlags } from './doubt.ts';
import { describeVariables, type FileContent } from './file-content.ts';
import { listsElements, TABLE_HEADINGS, weightsInTable } from './weight-table.ts';

/** A combiner's file, as understood. */
export interface ParsedWeights {
  /** One for each element, as the file has it: neither scaled nor quantized. */
  weights: ComplexVector;
  warnings: ImportWarning[];
}

const WEIGHTS_NAME = /(^|\.)(weights|f_?a)$/i;
/** An export holds these beside its weights. On some panels their shapes would fit. */
const COMPANION_NAME = /(^|\.)(grouping|positions|polarizations|pilotOffsetsHz|carrierHz)$/;

type Layout = 'subarrays' | 'panel' | 'vector' | 'matrix' | 'block';

/**
 * The shape of each layout. `matrix` is F_a, and `block` is F_a for one polarization. The other layouts hold the
 * weights in our order, with the last axis running fastest.
 */
function layoutsOf(array: AntennaArray): Record<Layout, number[]> {
  return {
    subarrays: [array.columns, chainsPerColumn(array), array.subarraySize],
    panel: [array.columns, array.rows],
    vector: [elementCount(array)],
    matrix: [polarizationsOf(array) * chainCount(array), polarizationsOf(array) * elementCount(array)],
    block: [chainCount(array), elementCount(array)],
  };
}

const fits = (stored: NamedArray, array: AntennaArray): boolean =>
  isNumeric(stored) && Object.values(layoutsOf(array)).some((sides) => hasSides(stored, sides));

function noWeights(found: string, array: AntennaArray): InputError {
  const { subarrays, panel, vector, matrix } = layoutsOf(array);
  return new InputError(
    `The file holds ${found}, but this design needs weights of ${subarrays.join(' × ')} (columns × chains of a column × M), ` +
      `of ${panel.join(' × ')} (columns × rows) or of ${vector[0]} (antennas), an Fa of ${matrix.join(' × ')} (RF chains × antennas, with y = Fa·h), ` +
      `or a table with the headings ${TABLE_HEADINGS}. Save one of these, or use the design that the file was made for.`,
  );
}

const isNamedAsExported = (stored: NamedArray): boolean => WEIGHTS_NAME.test(variableName(stored));

const severalCandidates = (descriptions: readonly string[]): InputError =>
  new InputError(
    `Several variables could be the weights: ${listedBriefly(descriptions)}. Save only one of them.`,
  );

/** Whether all the arrays hold the same weights, as `weights` and `Fa` do in a MAT set. */
function areOneCombiner(candidates: readonly NamedArray[], array: AntennaArray): boolean {
  if (!candidates.every((each) => isNamedAsExported(each) && fits(each, array))) return false;
  const [first, ...others] = candidates.map((each) => weightsInArray(each, array));
  return others.every((other) => other.every((part, i) => part === first[i]));
}

/** A variable with the name that an export gives it goes before any other. */
function chosenArray(content: FileContent, fitting: readonly NamedArray[], array: AntennaArray): NamedArray {
  const named = content.scope().arrays.filter(isNamedAsExported);
  const candidates = named.length > 0 ? named : fitting;
  if (candidates.length > 1 && !areOneCombiner(candidates, array))
    throw severalCandidates(candidates.map(describeArray));
  const [chosen] = candidates;
  if (!chosen) throw noWeights(describeVariables(content.scope()), array);
  if (chosen.kind === 'sparse matrix')
    throw new InputError(
      `${quoted(variableName(chosen))} is a sparse matrix in a MAT 7.3 file, which cannot be read. Save it with -v7.`,
    );
  if (!fitting.includes(chosen)) throw noWeights(describeArray(chosen), array);
  return chosen;
}

/** F_a may have one entry in each antenna's column, in the row of that antenna's chain. */
function weightsInMatrix(
  stored: NamedArray,
  array: AntennaArray,
  [chains, antennas]: number[],
): ComplexVector {
  const weights = complexZeros(antennas);
  const take = (chain: number, element: number, re: number, im = 0): void => {
    if (re === 0 && im === 0) return;
    const first = chain * array.subarraySize;
    const last = first + array.subarraySize - 1;
    const isOutside = element < first || element > last;
    if (isOutside && Number.isFinite(re) && Number.isFinite(im))
      throw new InputError(
        `In ${describeArray(stored)}, RF chain ${chain} has a weight for antenna ${element}, but it sums only antennas ${first} to ${last}, all counted from 0. ` +
          'Set the entries outside each chain’s subarray to 0, and order the antennas column by column.',
      );
    // A NaN or an Inf at any place stays in the sum, and is refused as such.
    weights[2 * element] += re;
    weights[2 * element + 1] += im;
  };
  if (stored.loadSparse) {
    const { starts, rows, real, imaginary } = stored.loadSparse();
    for (let element = 0; element < antennas; element++)
      for (let at = starts[element]; at < starts[element + 1]; at++)
        take(rows[at], element, real[at], imaginary?.[at]);
  } else {
    const { real, imaginary, strides } = numbersOf(stored);
    for (let chain = 0; chain < chains; chain++)
      for (let element = 0; element < antennas; element++) {
        const at = offsetOf(stored.shape, strides, chain * antennas + element);
        take(chain, element, real[at], imaginary?.[at]);
      }
  }
  return weights;
}

/** The first polarization's weights, which those of a second must repeat. */
function sharedWeights(ofPorts: ComplexVector, stored: NamedArray, array: AntennaArray): ComplexVector {
  const weights = ofPorts.slice(0, 2 * elementCount(array));
  const at = ofPorts
    .subarray(weights.length)
    .findIndex((part, i) => part !== weights[i] && Number.isFinite(weights[i]));
  if (at < 0) return weights;
  const { column, row } = placeOf(array, Math.floor(at / 2));
  throw new InputError(
    `In ${describeArray(stored)}, the two polarizations differ at the element in column ${column} and row ${row}, counted from 0, but both ports of an element have one weight. ` +
      `Make the two blocks equal, or save only the first, of ${layoutsOf(array).block.join(' × ')}.`,
  );
}

function weightsInArray(stored: NamedArray, array: AntennaArray): ComplexVector {
  const { subarrays, panel, vector, matrix, block } = layoutsOf(array);
  const sides = [matrix, block].find((each) => hasSides(stored, each));
  if (sides && !hasSides(stored, vector))
    return sharedWeights(weightsInMatrix(stored, array, sides), stored, array);
  // MATLAB drops a last side of 1.
  const isAsExported = subarrays.every((side, axis) => side === (stored.shape[axis] ?? 1));
  if (array.columns === array.rows && hasSides(stored, panel) && !isAsExported && !hasSides(stored, vector))
    throw new InputError(
      `The panel is square, so ${describeArray(stored)} could be columns × rows or rows × columns. ` +
        `Save it as a vector of ${vector[0]} weights, with the rows of each column together, from the bottom up.`,
    );
  return rowReader(stored.shape, numbersOf(stored), elementCount(array))(0);
}

function weightsInVariables(content: FileContent, array: AntennaArray): ParsedWeights {
  const arrays = content.scope().arrays.filter((each) => !COMPANION_NAME.test(variableName(each)));
  const fitting = arrays.filter((each) => fits(each, array));
  const chosen = chosenArray(content, fitting, array);
  const unused = isNamedAsExported(chosen)
    ? fitting.filter((each) => !isNamedAsExported(each))
    : arrays.filter((each) => each !== chosen);
  const doubts = doubtsIn({
    'other-variables':
      unused.length > 0 &&
      `The weights were taken from ${describeArray(chosen)}, and not from ${listedBriefly(unused.map(describeArray))}. If that is wrong, save the weights alone.`,
    'real-weights':
      chosen.kind === 'real' &&
      'The numbers are real, so each was taken for a weight with a phase of 0° or 180°. If they are phases, save exp(j·phase) instead.',
  });
  return { weights: weightsInArray(chosen, array), warnings: withFlags(doubts) };
}

function checkWeights(weights: ComplexVector, array: AntennaArray): void {
  const at = weights.findIndex((part) => !Number.isFinite(part));
  if (at >= 0) {
    const { column, row } = placeOf(array, Math.floor(at / 2));
    throw new InputError(
      `The element in column ${column} and row ${row}, counted from 0, has ${Number.isNaN(weights[at]) ? 'NaN' : 'Inf'} for a weight. ` +
        'Give it a finite weight, or 0 to turn it off.',
    );
  }
  if (weights.every((part) => part === 0))
    throw new InputError(
      'Every weight is 0, so the panel would receive nothing. Give some element a weight.',
    );
}

export function readWeights(content: FileContent, array: AntennaArray): ParsedWeights {
  if (content.isOurDocument)
    throw new InputError(
      'This is a design or a result, which holds no weights. Export the design as .mat, .npz or .csv, and give that file.',
    );
  const tables = content.scope().tables.filter(listsElements);
  const named = content.scope().arrays.filter(isNamedAsExported);
  if (tables.length > 0 && tables.length + named.length > 1)
    throw severalCandidates([...tables, ...named].map((each) => quoted(variableName(each))));
  const read = tables.length > 0 ? weightsInTable(tables[0], array) : weightsInVariables(content, array);
  checkWeights(read.weights, array);
  return read;
}
