// From the slope −∇J / 2 = (g_θ, g_x) of a few paths to the full step of Gauss and Newton. Moved apart, two close paths
// part so slowly that further paths would be admitted to patch the gap. D holds the derivatives of F's columns by their
// places θ. The gains are eliminated first, with A = FᴴF + ridge, which the ports share:
//   (Re((DᴴD − DᴴF A⁻¹ FᴴD) ∘ Σ x* xᵀ) + priors) δθ = g_θ − Σ Re(x* ∘ DᴴF A⁻¹ g_x),
//   δx = A⁻¹ (g_x − FᴴD (x ∘ δθ)), where the sums go over the ports. This is our addition.

import { factorInPlace, solveInPlace } from '../../numerics/cholesky.ts';
import { type Complex } from '../../numerics/complex.ts';
import { rowStart } from '../../numerics/hermitian.ts';
import { type BandTerm, PLACE_UNKNOWNS, termUnknowns } from './band-term.ts';
import type { PathSpace } from './path-space.ts';
import { writeSlopeGram } from './slope-gram.ts';

/** The diagonal grows by this share, so that paths in one place still give a step. */
const DAMPING = 1e-6;
/** How far a path is expected to be from its place, in cells. */
const PLACE_SPREAD = 0.3;

/** Σ a* b */
function overlapOf(a: readonly Complex[], b: readonly Complex[]): Complex {
  const total = { re: 0, im: 0 };
  a.forEach(({ re, im }, port) => {
    total.re += re * b[port].re + im * b[port].im;
    total.im += re * b[port].im - im * b[port].re;
  });
  return total;
}

/** Turns the slopes into the step, in place. If it cannot, it returns false, and the slopes are as they were. */
export function stepTogether(space: PathSpace, terms: readonly BandTerm[], slopes: Float64Array): boolean {
  const { operator, across, up } = space;
  const { ports } = operator;
  const count = terms.length;
  const unknowns = termUnknowns(ports);
  const moves = PLACE_UNKNOWNS * count;
  const size = count + moves + ports;
  // The rows are those of F, of D, and then each port's g_x, conjugated. A sweep on F's rows eliminates the gains.
  const matrix = operator.roomForSweeps(size);
  writeSlopeGram(operator, terms, matrix);
  const diagonalAt = (row: number): number => rowStart(row) + 2 * row;
  const portRow = (port: number): number => rowStart(count + moves + port);
  matrix.fill(0, portRow(0));
  for (let row = 0; row < count + moves; row++) matrix[diagonalAt(row)] *= 1 + DAMPING;
  for (let k = 0; k < count; k++) {
    matrix[diagonalAt(k)] += terms[k].ridge;
    for (let port = 0, at = unknowns * k + PLACE_UNKNOWNS; port < ports; port++, at += 2) {
      matrix[portRow(port) + 2 * k] = slopes[at];
      matrix[portRow(port) + 2 * k + 1] = -slopes[at + 1];
    }
  }
  for (let k = 0; k < count; k++) {
    const weight = 1 / matrix[diagonalAt(k)];
    if (!(weight > 0)) return false;
    operator.pivotOn(matrix, size, k, weight, weight);
  }

  const curvatures = new Float64Array(moves * moves);
  const step = new Float64Array(moves);
  const cells = [across, up, 1];
  terms.forEach(({ gains, clutter, pull }, k) => {
    for (let l = 0; l <= k; l++) {
      const { re, im } = overlapOf(gains, terms[l].gains);
      for (let i = PLACE_UNKNOWNS * k; i < PLACE_UNKNOWNS * (k + 1); i++) {
        for (let j = PLACE_UNKNOWNS * l; j < PLACE_UNKNOWNS * (l + 1) && j <= i; j++) {
          const at = rowStart(count + i) + 2 * (count + j);
          curvatures[i * moves + j] = matrix[at] * re - matrix[at + 1] * im;
        }
      }
    }
    cells.forEach((cell, axis) => {
      const i = PLACE_UNKNOWNS * k + axis;
      curvatures[i * (moves + 1)] += (clutter * (cell / PLACE_SPREAD) ** 2) / 2 + (axis === 2 ? pull : 0);
      step[i] = slopes[unknowns * k + axis];
      gains.forEach(({ re, im }, port) => {
        const at = portRow(port) + 2 * (count + i);
        step[i] += re * matrix[at] - im * matrix[at + 1];
      });
    });
  });
  if (!factorInPlace(curvatures, moves)) return false;
  solveInPlace(curvatures, moves, step);

  // F's columns now hold the conjugates of A⁻¹FᴴD and of A⁻¹g_x.
  for (let port = 0; port < ports; port++) {
    for (let k = 0; k < count; k++) {
      let re = matrix[portRow(port) + 2 * k];
      let im = -matrix[portRow(port) + 2 * k + 1];
      for (let i = 0; i < moves; i++) {
        const gain = terms[Math.floor(i / PLACE_UNKNOWNS)].gains[port];
        const at = rowStart(count + i) + 2 * k;
        re -= step[i] * (matrix[at] * gain.re + matrix[at + 1] * gain.im);
        im -= step[i] * (matrix[at] * gain.im - matrix[at + 1] * gain.re);
      }
      slopes[unknowns * k + PLACE_UNKNOWNS + 2 * port] = re;
      slopes[unknowns * k + PLACE_UNKNOWNS + 2 * port + 1] = im;
    }
  }
  step.forEach(
    (move, i) => (slopes[unknowns * Math.floor(i / PLACE_UNKNOWNS) + (i % PLACE_UNKNOWNS)] = move),
  );
  return true;
}
