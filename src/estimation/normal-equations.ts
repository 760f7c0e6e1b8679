import { type Complex, type ComplexVector, innerProduct, multiply } from '../numerics/complex.ts';
import type { Atom, SensingOperator } from './sensing-operator.ts';

/** One path of the model y ≈ Σ gain · f(u, v). */
export interface Term {
  atom: Atom;
  gain: Complex;
}

/** Each term's real unknowns, in this order: Re gain, Im gain, u, v. */
export const UNKNOWNS_PER_TERM = 4;

/** The products of (f, ∂f/∂u, ∂f/∂v) of one atom with those of another: 3 × 3, complex. */
const products = new Float64Array(18);

function addProduct(
  row: number,
  column: number,
  re: number,
  im: number,
  { re: upRe, im: upIm }: Complex,
): void {
  products[6 * row + 2 * column] += re * upRe - im * upIm;
  products[6 * row + 2 * column + 1] += re * upIm + im * upRe;
}

function fillProducts({ bankEnds, columnRates, chains }: SensingOperator, first: Atom, second: Atom): void {
  const [a, b] = [first.horizontal, second.horizontal];
  products.fill(0);
  for (let bank = 0, place = 0; bank < bankEnds.length; bank++) {
    // Σ conj(a) b, times 1, the rate and its square.
    let [re0, im0, re1, im1, re2, im2] = [0, 0, 0, 0, 0, 0];
    for (; place < bankEnds[bank]; place++) {
      const re = a[2 * place] * b[2 * place] + a[2 * place + 1] * b[2 * place + 1];
      const im = a[2 * place] * b[2 * place + 1] - a[2 * place + 1] * b[2 * place];
      const rate = columnRates[place];
      re0 += re;
      im0 += im;
      re1 += rate * re;
      im1 += rate * im;
      re2 += rate * rate * re;
      im2 += rate * rate * im;
    }
    const from = 2 * bank * chains;
    const to = from + 2 * chains;
    const plain = innerProduct(first.vertical, second.vertical, from, to);
    const secondSloped = innerProduct(first.vertical, second.slope, from, to);
    const firstSloped = innerProduct(first.slope, second.vertical, from, to);
    addProduct(0, 0, re0, im0, plain);
    addProduct(0, 1, -im1, re1, plain);
    addProduct(0, 2, re0, im0, secondSloped);
    addProduct(1, 0, im1, -re1, plain);
    addProduct(1, 1, re2, im2, plain);
    addProduct(1, 2, im1, -re1, secondSloped);
    addProduct(2, 0, re0, im0, firstSloped);
    addProduct(2, 1, -im1, re1, firstSloped);
    addProduct(2, 2, re0, im0, innerProduct(first.slope, second.slope, from, to));
  }
}

/** The model's derivative by each unknown is a factor times f (0), ∂f/∂u (1) or ∂f/∂v (2). */
const VECTOR_OF_UNKNOWN = [0, 0, 1, 2];
const ONE = { re: 1, im: 0 };
const J = { re: 0, im: 1 };

/** The lower triangle of Re(JᴴJ), where J is the model's Jacobian. */
export function normalMatrix(operator: SensingOperator, terms: readonly Term[]): Float64Array {
  const size = UNKNOWNS_PER_TERM * terms.length;
  const matrix = new Float64Array(size * size);
  const factors = terms.map(({ gain }) => [ONE, J, gain, gain]);
  for (let k = 0; k < terms.length; k++) {
    for (let l = 0; l <= k; l++) {
      fillProducts(operator, terms[k].atom, terms[l].atom);
      for (let i = 0; i < UNKNOWNS_PER_TERM; i++) {
        for (let j = 0; j < UNKNOWNS_PER_TERM; j++) {
          const p = factors[k][i];
          const q = factors[l][j];
          const at = 6 * VECTOR_OF_UNKNOWN[i] + 2 * VECTOR_OF_UNKNOWN[j];
          matrix[(UNKNOWNS_PER_TERM * k + i) * size + UNKNOWNS_PER_TERM * l + j] =
            (p.re * q.re + p.im * q.im) * products[at] - (p.re * q.im - p.im * q.re) * products[at + 1];
        }
      }
    }
  }
  return matrix;
}

/** Re(Jᴴr): the direction of steepest descent of ‖r‖². */
export function descent(
  operator: SensingOperator,
  terms: readonly Term[],
  residual: ComplexVector,
): Float64Array {
  const { columnRates } = operator;
  const result = new Float64Array(UNKNOWNS_PER_TERM * terms.length);
  const sloped = new Float64Array(2 * columnRates.length);
  terms.forEach(({ atom, gain }, k) => {
    columnRates.forEach((rate, place) => {
      sloped[2 * place] = -rate * atom.horizontal[2 * place + 1];
      sloped[2 * place + 1] = rate * atom.horizontal[2 * place];
    });
    const conjugate = { re: gain.re, im: -gain.im };
    const plain = operator.correlate(atom, residual);
    const at = UNKNOWNS_PER_TERM * k;
    result[at] = plain.re;
    result[at + 1] = plain.im;
    result[at + 2] = multiply(conjugate, operator.correlate({ ...atom, horizontal: sloped }, residual)).re;
    result[at + 3] = multiply(conjugate, operator.correlate({ ...atom, vertical: atom.slope }, residual)).re;
  });
  return result;
}
