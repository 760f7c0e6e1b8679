// Products of paths with the delay taps of taps.ts. A path reaches place n and chain t as
// horizontal[n] · vertical[bank of n, t], on four taps in a row. Its record holds, in this order: the four taps'
// weights, their derivatives by the delay, and the complex horizontal, vertical and ∂vertical/∂v.
// `order` lists the paths so that those with the same first tap follow each other. The ports' chains follow each other
// too, and a path has a gain for each port.

import {
  add,
  COMPLEX,
  differenceOfProducts,
  FLOAT,
  imOf,
  indexAt,
  mul,
  QUAD,
  reOf,
  spread,
  storeQuad,
  sumOfLanes,
  sumOfProducts,
  VECTOR,
} from './lanes';
import { addWindow, clearTaps, clearWindow, loadWindow } from './taps';

let ports: usize;
let chains: usize;
let banks: usize;
let bankEnds: usize;
/** ∂phase/∂u at each place. */
let rates: usize;
/** In bytes. */
let toVertical: usize;
let toSlope: usize;
let recordSize: usize;
let portPitch: usize;

export function usePanel(
  portCount: usize,
  chainCount: usize,
  bankCount: usize,
  ends: usize,
  placeRates: usize,
): void {
  ports = portCount;
  chains = chainCount;
  banks = bankCount;
  bankEnds = ends;
  rates = placeRates;
  toVertical = QUAD + COMPLEX * indexAt(ends, banks - 1);
  toSlope = COMPLEX * banks * chains;
  recordSize = toVertical + 2 * toSlope;
  portPitch = QUAD * chains * indexAt(ends, banks - 1);
}

function spreadPath(record: usize, gain: usize, window: usize): void {
  const pitch = QUAD * chains;
  const gainRe = mul(v128.load(record), spread(gain)),
    gainIm = mul(v128.load(record), spread(gain + FLOAT));
  for (
    let bank: usize = 0, start: usize = 0, z = record + toVertical;
    bank < banks;
    start = indexAt(bankEnds, bank++)
  ) {
    const end = record + QUAD + COMPLEX * indexAt(bankEnds, bank);
    for (let chain: usize = 0; chain < chains; chain++, z += COMPLEX) {
      const re = differenceOfProducts(gainRe, spread(z), gainIm, spread(z + FLOAT)),
        im = sumOfProducts(gainRe, spread(z + FLOAT), gainIm, spread(z));
      let to = window + pitch * start + QUAD * chain;
      for (let wave = record + QUAD + COMPLEX * start; wave < end; wave += COMPLEX, to += pitch) {
        const waveRe = spread(wave),
          waveIm = v128.load32_splat(wave, FLOAT);
        storeQuad(
          to,
          add(reOf(to), differenceOfProducts(re, waveRe, im, waveIm)),
          add(imOf(to), sumOfProducts(re, waveIm, im, waveRe)),
        );
      }
    }
  }
}

/** Writes the taps of Σ gain · path. */
export function spreadPaths(
  count: usize,
  order: usize,
  firstTaps: usize,
  records: usize,
  gains: usize,
): void {
  clearTaps();
  for (let k: usize = 0; k < count;) {
    const first = indexAt(firstTaps, indexAt(order, k)),
      window = clearWindow();
    for (; k < count && indexAt(firstTaps, indexAt(order, k)) === first; k++) {
      const path = indexAt(order, k);
      for (let port: usize = 0; port < ports; port++)
        spreadPath(
          records + recordSize * path,
          gains + COMPLEX * (ports * path + port),
          window + portPitch * port,
        );
    }
    addWindow(first);
  }
}

function storeWeighted(out: usize, weights: v128, re: v128, im: v128): void {
  store<f32>(out, sumOfLanes(mul(weights, re)));
  store<f32>(out, sumOfLanes(mul(weights, im)), FLOAT);
}

/** Writes four complex sums: fᴴr, the same with each place's rate, and the derivatives of fᴴr by v and the delay. */
function correlatePath(record: usize, window: usize, out: usize): void {
  const pitch = QUAD * chains,
    zero = f32x4.splat(0);
  let plainRe = zero,
    plainIm = zero,
    acrossRe = zero,
    acrossIm = zero,
    upRe = zero,
    upIm = zero;
  for (
    let bank: usize = 0, start: usize = 0, z = record + toVertical;
    bank < banks;
    start = indexAt(bankEnds, bank++)
  ) {
    const end = record + QUAD + COMPLEX * indexAt(bankEnds, bank);
    for (let chain: usize = 0; chain < chains; chain++, z += COMPLEX) {
      let re = zero,
        im = zero,
        ratedRe = zero,
        ratedIm = zero;
      let from = window + pitch * start + QUAD * chain,
        rate = rates + FLOAT * start;
      for (
        let wave = record + QUAD + COMPLEX * start;
        wave < end;
        wave += COMPLEX, from += pitch, rate += FLOAT
      ) {
        const waveRe = spread(wave),
          waveIm = v128.load32_splat(wave, FLOAT),
          tapRe = reOf(from),
          tapIm = imOf(from);
        const termRe = sumOfProducts(waveRe, tapRe, waveIm, tapIm),
          termIm = differenceOfProducts(waveRe, tapIm, waveIm, tapRe);
        re = add(re, termRe);
        im = add(im, termIm);
        ratedRe = add(ratedRe, mul(spread(rate), termRe));
        ratedIm = add(ratedIm, mul(spread(rate), termIm));
      }
      const zRe = spread(z),
        zIm = spread(z + FLOAT);
      plainRe = add(plainRe, sumOfProducts(zRe, re, zIm, im));
      plainIm = add(plainIm, differenceOfProducts(zRe, im, zIm, re));
      acrossRe = add(acrossRe, sumOfProducts(zRe, ratedRe, zIm, ratedIm));
      acrossIm = add(acrossIm, differenceOfProducts(zRe, ratedIm, zIm, ratedRe));
      const slopeRe = spread(z + toSlope),
        slopeIm = spread(z + toSlope + FLOAT);
      upRe = add(upRe, sumOfProducts(slopeRe, re, slopeIm, im));
      upIm = add(upIm, differenceOfProducts(slopeRe, im, slopeIm, re));
    }
  }
  const weights = v128.load(record);
  storeWeighted(out, weights, plainRe, plainIm);
  storeWeighted(out + COMPLEX, weights, acrossRe, acrossIm);
  storeWeighted(out + 2 * COMPLEX, weights, upRe, upIm);
  storeWeighted(out + 3 * COMPLEX, v128.load(record, VECTOR), plainRe, plainIm);
}

export function correlatePaths(
  count: usize,
  order: usize,
  firstTaps: usize,
  records: usize,
  out: usize,
): void {
  for (let k: usize = 0; k < count;) {
    const first = indexAt(firstTaps, indexAt(order, k)),
      window = loadWindow(first);
    for (; k < count && indexAt(firstTaps, indexAt(order, k)) === first; k++) {
      const path = indexAt(order, k);
      for (let port: usize = 0; port < ports; port++)
        correlatePath(
          records + recordSize * path,
          window + portPitch * port,
          out + 4 * COMPLEX * (ports * path + port),
        );
    }
  }
}

/** f_kᴴf_l over the panel, for one path's factors and those of four others as quads. */
function overlapWithFour(own: usize, others: usize, out: usize): void {
  const zero = f32x4.splat(0);
  let totalRe = zero,
    totalIm = zero;
  let z = own + toVertical - QUAD,
    otherZ = others + 4 * (toVertical - QUAD);
  for (let bank: usize = 0, wave = own; bank < banks; bank++) {
    let re = zero,
      im = zero,
      upRe = zero,
      upIm = zero;
    for (const end = own + COMPLEX * indexAt(bankEnds, bank); wave < end; wave += COMPLEX, others += QUAD) {
      re = add(re, sumOfProducts(spread(wave), reOf(others), spread(wave + FLOAT), imOf(others)));
      im = add(im, differenceOfProducts(spread(wave), imOf(others), spread(wave + FLOAT), reOf(others)));
    }
    for (const end = z + COMPLEX * chains; z < end; z += COMPLEX, otherZ += QUAD) {
      upRe = add(upRe, sumOfProducts(spread(z), reOf(otherZ), spread(z + FLOAT), imOf(otherZ)));
      upIm = add(upIm, differenceOfProducts(spread(z), imOf(otherZ), spread(z + FLOAT), reOf(otherZ)));
    }
    totalRe = add(totalRe, differenceOfProducts(re, upRe, im, upIm));
    totalIm = add(totalIm, sumOfProducts(re, upIm, im, upRe));
  }
  storeQuad(out, totalRe, totalIm);
}

/** Σ_p exp(j2π f_p (τ_k − τ_l)) = sin(a_k − a_l) / sin(b_k − b_l), from the sine and cosine of each a and b = a / P. */
function overlapOfDelays(own: usize, other: usize, pilots: f64): f64 {
  const sinA = load<f64>(own),
    cosA = load<f64>(own, 8),
    sinB = load<f64>(own, 16),
    cosB = load<f64>(own, 24);
  const below = sinB * load<f64>(other, 24) - cosB * load<f64>(other, 16);
  if (abs(below) > 1e-8) return (sinA * load<f64>(other, 8) - cosA * load<f64>(other)) / below;
  const above = cosA * load<f64>(other, 8) + sinA * load<f64>(other);
  return (pilots * above) / (cosB * load<f64>(other, 24) + sinB * load<f64>(other, 16));
}

/** 1 / (1 + d²), for the distance d between two points that follow the sines and cosines. */
function taper(own: usize, other: usize): f64 {
  const across = load<f64>(own, 32) - load<f64>(other, 32),
    up = load<f64>(own, 40) - load<f64>(other, 40);
  return 1 / (1 + across * across + up * up);
}

/** Writes FᴴF as sweep.ts has it, from six `figures` for each path. `room` is for a record's entries as quads, and one more. */
export function gramOfPaths(
  count: usize,
  records: usize,
  figures: usize,
  pilots: f64,
  room: usize,
  out: usize,
): void {
  const factors = toVertical + toSlope - QUAD;
  for (let first: usize = 0; first < count; first += 4) {
    const lanes = min<usize>(4, count - first);
    memory.fill(room + QUAD, 0, 4 * factors);
    for (let lane: usize = 0; lane < lanes; lane++) {
      const from = records + recordSize * (first + lane) + QUAD;
      for (let at: usize = 0, to = room + QUAD + FLOAT * lane; at < factors; at += COMPLEX, to += QUAD) {
        store<f32>(to, load<f32>(from + at));
        store<f32>(to, load<f32>(from + at, FLOAT), VECTOR);
      }
    }
    for (let k = first; k < count; k++) {
      overlapWithFour(records + recordSize * k + QUAD, room + QUAD, room);
      let to = out + VECTOR * ((k * (k + 1)) / 2 + first);
      for (let lane: usize = 0; lane < lanes && first + lane <= k; lane++, to += VECTOR) {
        const own = figures + 48 * k,
          other = figures + 48 * (first + lane);
        const factor = overlapOfDelays(own, other, pilots) * taper(own, other);
        store<f64>(to, factor * load<f32>(room + FLOAT * lane));
        store<f64>(to, factor * load<f32>(room + FLOAT * lane, VECTOR), 8);
      }
    }
  }
}
