import { createCombiner } from '../../src/design/combiner.ts';
import { coveredInterval } from '../../src/design/design.ts';
import { SearchGrid } from '../../src/estimation/operator/search-grid.ts';
import { SensingOperator } from '../../src/estimation/operator/sensing-operator.ts';
import { randomStream } from '../../src/numerics/random.ts';
import { combined, expj, pairs, steering, times } from './dense.ts';

/** An operator, its grid, a signal, and the dense sensing column with its phase at the panel's centre. */
export function setting(design, bins?) {
  const operator = new SensingOperator(createCombiner(design, 'group-wise'));
  const grid = new SearchGrid(operator, coveredInterval(design), bins);
  const { columns, rows, spacing } = design.array;
  const column = (u, v) => {
    const turn = expj(
      -Math.PI * (spacing.horizontal * u * (columns - 1) + spacing.vertical * v * (rows - 1)),
    );
    const all = combined(design, steering(design.array, u, v)).map((entry) => times(entry, turn));
    return pairs(operator.gather(Float64Array.from(all.flat()), new Float64Array(2 * operator.measurements)));
  };
  const random = randomStream(1, 'noise');
  const signal = new Float64Array(2 * operator.measurements).map(() => random.uniform(-1, 1));
  /** The dense column of each point of the grid. */
  const dictionary = () => [...grid.sines].flatMap((u) => grid.lines.map(({ v }) => column(u, v)));
  const isPoint = (_, at) => at % grid.stride < grid.lines.length;
  /** A map's values in the dictionary's order, without its padding. */
  const points = (map) => [...map].filter(isPoint);
  const mapOf = (valueAt) => grid.createMap().map((_, at) => (isPoint(_, at) ? valueAt(at) : 0));
  return { operator, grid, column, dictionary, points, mapOf, signal };
}
