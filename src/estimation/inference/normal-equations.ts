// The Gauss–Newton system Re(JᴴJ) δ = Re(Jᴴr) for y ≈ Σ gain · f(u, v), with the residual r.
// For K paths the Jacobian J is R × 4K, with the columns f, jf, gain · ∂f/∂u and gain · ∂f/∂v for each path.
// It is never built: in each bank, an entry of JᴴJ is a sum over the columns times a sum over the chains.
// This is our reconstruction, in place of the gradient step in the paper, section V-C, eq. (33).

import type { ComplexVector } from '../../numerics/complex.ts';
import type { Term } from './path-fit.ts';
import type { Atom, SensingOperator } from '../operator/sensing-operator.ts';

/** Each term's real unknowns, in this order: Re gain, Im gain, u, v. */
export const UNKNOWNS_PER_TERM = 4;

/** The products of f, ∂f/∂u and ∂f/∂v of one atom with those of another: 3 × 3, complex. */
const products = new Float64Array(18);
// The offsets in `products`. F stands for f itself, and U and V for its derivatives.
const FF = 0;
const FU = 2;
const FV = 4;
const UF = 6;
const UU = 8;
const UV = 10;
const VF = 12;
const VU = 14;
const VV = 16;

function addProduct(at: number, acrossRe: number, acrossIm: number, upRe: number, upIm: number): void {
  products[at] += acrossRe * upRe - acrossIm * upIm;
  products[at + 1] += acrossRe * upIm + acrossIm * upRe;
}

function fillProducts({ bankEnds, columnRates, chains }: SensingOperator, first: Atom, second: Atom): void {
  const { horizontal: a, vertical: c, slope: cSlope } = first;
  const { horizontal: b, vertical: d, slope: dSlope } = second;
  for (let i = 0; i < products.length; i++) products[i] = 0;
  for (let bank = 0, place = 0, i = 0; bank < bankEnds.length; bank++) {
    // Over the columns: Σ conj(a) b, times 1, the rate and its square.
    let re0 = 0,
      im0 = 0,
      re1 = 0,
      im1 = 0,
      re2 = 0,
      im2 = 0;
    for (const end = bankEnds[bank]; place < end; place++) {
      const n = 2 * place;
      const aRe = a[n],
        aIm = a[n + 1],
        bRe = b[n],
        bIm = b[n + 1];
      const re = aRe * bRe + aIm * bIm;
      const im = aRe * bIm - aIm * bRe;
      const rate = columnRates[place];
      re0 += re;
      im0 += im;
      re1 += rate * re;
      im1 += rate * im;
      re2 += rate * (rate * re);
      im2 += rate * (rate * im);
    }
    // Over the chains: Σ conj(c) d, with neither, the second, the first and both differentiated.
    let plainRe = 0,
      plainIm = 0,
      secondRe = 0,
      secondIm = 0,
      firstRe = 0,
      firstIm = 0,
      bothRe = 0,
      bothIm = 0;
    for (const end = i + 2 * chains; i < end; i += 2) {
      const cRe = c[i],
        cIm = c[i + 1],
        cSlopeRe = cSlope[i],
        cSlopeIm = cSlope[i + 1];
      const dRe = d[i],
        dIm = d[i + 1],
        dSlopeRe = dSlope[i],
        dSlopeIm = dSlope[i + 1];
      plainRe += cRe * dRe + cIm * dIm;
      plainIm += cRe * dIm - cIm * dRe;
      secondRe += cRe * dSlopeRe + cIm * dSlopeIm;
      secondIm += cRe * dSlopeIm - cIm * dSlopeRe;
      firstRe += cSlopeRe * dRe + cSlopeIm * dIm;
      firstIm += cSlopeRe * dIm - cSlopeIm * dRe;
      bothRe += cSlopeRe * dSlopeRe + cSlopeIm * dSlopeIm;
      bothIm += cSlopeRe * dSlopeIm - cSlopeIm * dSlopeRe;
    }
    addProduct(FF, re0, im0, plainRe, plainIm);
    addProduct(FU, -im1, re1, plainRe, plainIm);
    addProduct(FV, re0, im0, secondRe, secondIm);
    addProduct(UU, re2, im2, plainRe, plainIm);
    addProduct(UV, im1, -re1, secondRe, secondIm);
    addProduct(VF, re0, im0, firstRe, firstIm);
    addProduct(VU, -im1, re1, firstRe, firstIm);
    addProduct(VV, re0, im0, bothRe, bothIm);
  }
  products[UF] = -products[FU];
  products[UF + 1] = -products[FU + 1];
}

/** One row of a 4 × 4 block: Re(conj(factor) · the products from `from` on · the second term's factors). */
function fillBlockRow(
  matrix: Float64Array,
  at: number,
  from: number,
  factorRe: number,
  factorIm: number,
  second: Term,
): void {
  const re = factorRe * second.re + factorIm * second.im;
  const im = factorRe * second.im - factorIm * second.re;
  matrix[at] = factorRe * products[from] + factorIm * products[from + 1];
  matrix[at + 1] = factorIm * products[from] - factorRe * products[from + 1];
  matrix[at + 2] = re * products[from + 2] - im * products[from + 3];
  matrix[at + 3] = re * products[from + 4] - im * products[from + 5];
}

/** Writes the lower triangle of Re(JᴴJ). */
export function fillNormalMatrix(
  operator: SensingOperator,
  terms: readonly Term[],
  matrix: Float64Array,
): void {
  const size = UNKNOWNS_PER_TERM * terms.length;
  for (let k = 0; k < terms.length; k++) {
    const first = terms[k];
    for (let l = 0; l <= k; l++) {
      fillProducts(operator, first.atom, terms[l].atom);
      // The derivatives by the unknowns are f, jf, gain · ∂f/∂u and gain · ∂f/∂v.
      const at = UNKNOWNS_PER_TERM * (k * size + l);
      fillBlockRow(matrix, at, FF, 1, 0, terms[l]);
      fillBlockRow(matrix, at + size, FF, 0, 1, terms[l]);
      fillBlockRow(matrix, at + 2 * size, UF, first.re, first.im, terms[l]);
      fillBlockRow(matrix, at + 3 * size, VF, first.re, first.im, terms[l]);
    }
  }
}

/** Writes Re(Jᴴr): the direction of steepest descent of ‖r‖². */
export function fillDescent(
  { bankEnds, columnRates, chains }: SensingOperator,
  terms: readonly Term[],
  residual: ComplexVector,
  descent: Float64Array,
): void {
  const span = 2 * chains;
  for (let k = 0; k < terms.length; k++) {
    const { horizontal, vertical, slope } = terms[k].atom;
    // fᴴr, (∂f/∂u)ᴴr and (∂f/∂v)ᴴr
    for (let i = 0; i < 6; i++) products[i] = 0;
    for (let bank = 0, start = 0; bank < bankEnds.length; start = bankEnds[bank++]) {
      const end = bankEnds[bank];
      for (let t = 0, i = bank * span; t < span; t += 2, i += 2) {
        let re0 = 0,
          im0 = 0,
          re1 = 0,
          im1 = 0;
        for (let place = start, at = start * span + t; place < end; place++, at += span) {
          const n = 2 * place;
          const waveRe = horizontal[n],
            waveIm = horizontal[n + 1],
            restRe = residual[at],
            restIm = residual[at + 1];
          const re = waveRe * restRe + waveIm * restIm;
          const im = waveRe * restIm - waveIm * restRe;
          const rate = columnRates[place];
          re0 += re;
          im0 += im;
          re1 += rate * re;
          im1 += rate * im;
        }
        addProduct(0, re0, im0, vertical[i], -vertical[i + 1]);
        addProduct(2, im1, -re1, vertical[i], -vertical[i + 1]);
        addProduct(4, re0, im0, slope[i], -slope[i + 1]);
      }
    }
    const { re, im } = terms[k];
    const at = UNKNOWNS_PER_TERM * k;
    descent[at] = products[0];
    descent[at + 1] = products[1];
    descent[at + 2] = re * products[2] + im * products[3];
    descent[at + 3] = re * products[4] + im * products[5];
  }
}
