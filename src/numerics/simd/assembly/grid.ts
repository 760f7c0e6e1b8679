// Products with the sensing matrix F of a grid, four of its lines at a time. The column for bin k of a line is
//   f[n, t] = exp(j2πnk / bins) · z_t, where z holds the line's response at each chain of column n's bank.
// A signal has a complex entry for each chain of each place. A map has a real one at bin · stride + line.
// The responses are quads, at (bank · chains + chain) · blocks + block, for blocks of four lines. The waves,
// which are what each line sends to each panel column, are quads too, at column · blocks + block.

import { transform } from './fft';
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
  sub,
  sumOfLanes,
  sumOfProducts,
  VECTOR,
} from './lanes';

let blocks: usize;
let chains: usize;
let banks: usize;
let bankEnds: usize;
let columns: usize;
let responses: usize;

let bins: usize;
let turns: usize;
/** Two of `bins` quads. */
let buffers: usize;

export function useResponses(
  blockCount: usize,
  chainCount: usize,
  bankCount: usize,
  ends: usize,
  places: usize,
  table: usize,
): void {
  blocks = blockCount;
  chains = chainCount;
  banks = bankCount;
  bankEnds = ends;
  columns = places;
  responses = table;
}

export function useBins(count: usize, table: usize, room: usize): void {
  bins = count;
  turns = table;
  buffers = room;
}

/** fᴴ · signal for a block's bins: a sum over the chains, and a transform over the columns. Gives its buffer. */
function correlate(block: usize, signal: usize): usize {
  const pitch = QUAD * blocks,
    span = COMPLEX * chains,
    out = buffers,
    places = columns;
  memory.fill(out, 0, QUAD * bins);
  for (let bank: usize = 0, place: usize = 0; bank < banks; bank++) {
    const first = responses + QUAD * block + pitch * chains * bank;
    for (const last = indexAt(bankEnds, bank); place < last; place++) {
      let re = f32x4.splat(0),
        im = re;
      for (let z = first, end = signal + span; signal < end; signal += COMPLEX, z += pitch) {
        const zRe = reOf(z),
          zIm = imOf(z),
          signalRe = spread(signal),
          signalIm = spread(signal + FLOAT);
        re = add(re, sumOfProducts(zRe, signalRe, zIm, signalIm));
        im = add(im, differenceOfProducts(zRe, signalIm, zIm, signalRe));
      }
      storeQuad(out + QUAD * indexAt(places, place), re, im);
    }
  }
  return transform(bins, turns, out, out + QUAD * bins);
}

/**
 * Writes the map of Σ |fᴴ · signal|² over the signals from one address up to another, times each line's scale.
 * Returns its highest entry.
 */
export function correlationPowers(signals: usize, signalsEnd: usize, scales: usize, map: usize): f32 {
  const pitch = VECTOR * blocks,
    length = COMPLEX * chains * indexAt(bankEnds, banks - 1);
  let highest = f32x4.splat(0);
  for (let block: usize = 0; block < blocks; block++) {
    const scale = v128.load(scales + VECTOR * block);
    for (let signal = signals; signal < signalsEnd; signal += length) {
      let at = correlate(block, signal);
      for (let to = map + VECTOR * block, end = at + QUAD * bins; at < end; at += QUAD, to += pitch) {
        const power = mul(scale, sumOfProducts(reOf(at), reOf(at), imOf(at), imOf(at)));
        const total = signal === signals ? power : add(v128.load(to), power);
        v128.store(to, total);
        highest = f32x4.pmax(highest, total);
      }
    }
  }
  highest = f32x4.pmax(highest, f32x4.shuffle(highest, highest, 2, 3, 0, 1));
  return max(f32x4.extract_lane(highest, 0), f32x4.extract_lane(highest, 1));
}

/** Writes the waves of the gains γ · fᴴ · signal, for the first `count` columns. */
export function gainsToWaves(signal: usize, variances: usize, count: usize, waves: usize): void {
  const length = QUAD * bins,
    mapPitch = VECTOR * blocks,
    wavePitch = QUAD * blocks;
  for (let block: usize = 0; block < blocks; block++) {
    const gains = correlate(block, signal);
    // With the parts swapped before and after it, the transform is the inverse one.
    for (
      let at = gains, from = variances + VECTOR * block;
      at < gains + length;
      at += QUAD, from += mapPitch
    ) {
      const variance = v128.load(from);
      storeQuad(at, mul(variance, imOf(at)), mul(variance, reOf(at)));
    }
    let at = transform(bins, turns, gains, gains === buffers ? buffers + length : buffers);
    for (let to = waves + QUAD * block, end = at + QUAD * count; at < end; at += QUAD, to += wavePitch)
      storeQuad(to, imOf(at), reOf(at));
  }
}

/** Writes signal[n, t] = Σ z_t · wave[n], summed over the lines. */
export function wavesToSignal(waves: usize, signal: usize): void {
  const pitch = QUAD * blocks;
  for (let bank: usize = 0, place: usize = 0; bank < banks; bank++) {
    for (const last = indexAt(bankEnds, bank); place < last; place++) {
      const first = waves + pitch * indexAt(columns, place);
      let z = responses + pitch * chains * bank;
      for (const end = signal + COMPLEX * chains; signal < end; signal += COMPLEX) {
        let re = f32x4.splat(0),
          im = re;
        for (let wave = first; wave < first + pitch; wave += QUAD, z += QUAD) {
          const zRe = reOf(z),
            zIm = imOf(z),
            waveRe = reOf(wave),
            waveIm = imOf(wave);
          re = add(re, differenceOfProducts(zRe, waveRe, zIm, waveIm));
          im = add(im, sumOfProducts(zRe, waveIm, zIm, waveRe));
        }
        store<f32>(signal, sumOfLanes(re));
        store<f32>(signal + FLOAT, sumOfLanes(im));
      }
    }
  }
}

/** Writes the lower triangle of Σ power · z zᴴ over the lines, row by row, for each bank in turn. */
export function bankCovariances(powers: usize, out: usize): void {
  const pitch = QUAD * blocks;
  for (let row: usize = 0; row < banks * chains; row++) {
    const own = responses + pitch * row;
    for (let other = own - pitch * (row % chains); other <= own; other += pitch, out += COMPLEX) {
      let re = f32x4.splat(0),
        im = re;
      for (let at: usize = 0; at < pitch; at += QUAD) {
        const power = v128.load(powers + at / 2);
        const aRe = reOf(own + at),
          aIm = imOf(own + at),
          bRe = reOf(other + at),
          bIm = imOf(other + at);
        re = add(re, mul(power, sumOfProducts(aRe, bRe, aIm, bIm)));
        im = add(im, mul(power, differenceOfProducts(aIm, bRe, aRe, bIm)));
      }
      store<f32>(out, sumOfLanes(re));
      store<f32>(out + FLOAT, sumOfLanes(im));
    }
  }
}

/** Writes Σ ‖L⁻¹z‖² over the places for each line, given each bank's L as above. `room` is for T quads. */
export function whitenedEnergies(factors: usize, room: usize, out: usize): void {
  const pitch = QUAD * blocks;
  for (let block: usize = 0; block < blocks; block++) {
    let total = f32x4.splat(0);
    let z = responses + QUAD * block;
    for (
      let bank: usize = 0, start: usize = 0, entry = factors;
      bank < banks;
      start = indexAt(bankEnds, bank++)
    ) {
      let energy = f32x4.splat(0);
      for (let own = room, end = room + QUAD * chains; own < end; own += QUAD, z += pitch, entry += COMPLEX) {
        let re = reOf(z),
          im = imOf(z);
        for (let known = room; known < own; known += QUAD, entry += COMPLEX) {
          const knownRe = reOf(known),
            knownIm = imOf(known),
            entryRe = spread(entry),
            entryIm = spread(entry + FLOAT);
          re = sub(re, differenceOfProducts(entryRe, knownRe, entryIm, knownIm));
          im = sub(im, sumOfProducts(entryRe, knownIm, entryIm, knownRe));
        }
        re = f32x4.div(re, spread(entry));
        im = f32x4.div(im, spread(entry));
        storeQuad(own, re, im);
        energy = add(energy, sumOfProducts(re, re, im, im));
      }
      total = add(total, mul(f32x4.splat(f32(indexAt(bankEnds, bank) - start)), energy));
    }
    v128.store(out + VECTOR * block, total);
  }
}
