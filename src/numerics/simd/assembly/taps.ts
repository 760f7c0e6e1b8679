// Between a signal's pilots and its delay taps, four chains at a time. A spectrum holds a quad at
// row · pilots + pilot, for rows of four chains. The taps hold one at row · (size + 3) + tap: their transform
// of `size` points, and its first three again, so that any four taps in a row lie together.
// `bins` gives each pilot's place in that transform, and `weights` a real factor for each pilot.

import { transform } from './fft';
import {
  add,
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
} from './lanes';

const OVERHANG: usize = 3;

let rows: usize;
let pilots: usize;
let size: usize;
let bins: usize;
let turns: usize;
/** Two of `size` quads. */
let buffers: usize;
let taps: usize;
/** A quad for each chain, whose lanes are four taps in a row. */
let window: usize;

export function useTaps(
  rowCount: usize,
  pilotCount: usize,
  tapCount: usize,
  places: usize,
  table: usize,
  room: usize,
): void {
  rows = rowCount;
  pilots = pilotCount;
  size = tapCount;
  bins = places;
  turns = table;
  buffers = room;
  window = buffers + 2 * QUAD * size;
  taps = window + 4 * QUAD * rows;
}

function rowPitch(): usize {
  return QUAD * (size + OVERHANG);
}

export function spectrumToTaps(spectrum: usize, weights: usize): void {
  const length = QUAD * size;
  for (let row: usize = 0, to = taps; row < rows; row++, to += rowPitch()) {
    memory.fill(buffers, 0, length);
    // With the parts swapped before and after it, the transform is the inverse one.
    for (let pilot: usize = 0; pilot < pilots; pilot++, spectrum += QUAD) {
      const weight = spread(weights + FLOAT * pilot);
      storeQuad(
        buffers + QUAD * indexAt(bins, pilot),
        mul(weight, imOf(spectrum)),
        mul(weight, reOf(spectrum)),
      );
    }
    const from = transform(size, turns, buffers, buffers + length);
    for (let at: usize = 0; at < length; at += QUAD) storeQuad(to + at, imOf(from + at), reOf(from + at));
    memory.copy(to + length, to, QUAD * OVERHANG);
  }
}

export function clearTaps(): void {
  memory.fill(taps, 0, rows * rowPitch());
}

/** Writes out = spectrum + the taps' own spectrum, and returns its energy. The taps are overwritten. */
export function addTapsToSpectrum(spectrum: usize, weights: usize, out: usize): f64 {
  const length = QUAD * size;
  let total: f64 = 0;
  for (let row: usize = 0, first = taps; row < rows; row++, first += rowPitch()) {
    for (let at = first; at < first + QUAD * OVERHANG; at += QUAD)
      storeQuad(at, add(reOf(at), reOf(at + length)), add(imOf(at), imOf(at + length)));
    const transformed = transform(size, turns, first, buffers);
    let energy = f32x4.splat(0);
    for (let pilot: usize = 0; pilot < pilots; pilot++, spectrum += QUAD, out += QUAD) {
      const weight = spread(weights + FLOAT * pilot),
        from = transformed + QUAD * indexAt(bins, pilot);
      const re = add(reOf(spectrum), mul(weight, reOf(from))),
        im = add(imOf(spectrum), mul(weight, imOf(from)));
      storeQuad(out, re, im);
      energy = add(energy, sumOfProducts(re, re, im, im));
    }
    total += sumOfLanes(energy);
  }
  return total;
}

function put(to: usize, values: v128, adds: bool): void {
  v128.store(to, adds ? add(v128.load(to), values) : values);
}

/** Four vectors, a quad apart, with their lanes and their order exchanged. */
function transpose(from: usize, to: usize, adds: bool): void {
  const a = v128.load(from),
    b = v128.load(from, QUAD),
    c = v128.load(from, 2 * QUAD),
    d = v128.load(from, 3 * QUAD);
  const lowAb = f32x4.shuffle(a, b, 0, 4, 1, 5),
    highAb = f32x4.shuffle(a, b, 2, 6, 3, 7),
    lowCd = f32x4.shuffle(c, d, 0, 4, 1, 5),
    highCd = f32x4.shuffle(c, d, 2, 6, 3, 7);
  inline.always(put(to, f32x4.shuffle(lowAb, lowCd, 0, 1, 4, 5), adds));
  inline.always(put(to + QUAD, f32x4.shuffle(lowAb, lowCd, 2, 3, 6, 7), adds));
  inline.always(put(to + 2 * QUAD, f32x4.shuffle(highAb, highCd, 0, 1, 4, 5), adds));
  inline.always(put(to + 3 * QUAD, f32x4.shuffle(highAb, highCd, 2, 3, 6, 7), adds));
}

/** Fills the window with the four taps from `first` on, and returns it. */
export function loadWindow(first: usize): usize {
  const pitch = rowPitch();
  for (let from = taps + QUAD * first, to = window; to < taps; from += pitch, to += 4 * QUAD) {
    inline.always(transpose(from, to, false));
    inline.always(transpose(from + QUAD / 2, to + QUAD / 2, false));
  }
  return window;
}

export function clearWindow(): usize {
  memory.fill(window, 0, taps - window);
  return window;
}

/** Adds the window to the four taps from `first` on. */
export function addWindow(first: usize): void {
  const pitch = rowPitch();
  for (let from = window, to = taps + QUAD * first; from < taps; from += 4 * QUAD, to += pitch) {
    inline.always(transpose(from, to, true));
    inline.always(transpose(from + QUAD / 2, to + QUAD / 2, true));
  }
}

/** Writes each chain's complex sum of four weighted taps, from `first` on, and returns their energy. */
export function blendTaps(first: usize, weights: usize, out: usize): f32 {
  const pitch = rowPitch();
  let energy = f32x4.splat(0);
  for (let from = taps + QUAD * first, end = out + QUAD * rows; out < end; from += pitch, out += QUAD) {
    let re = f32x4.splat(0),
      im = re;
    for (let tap: usize = 0; tap < 4; tap++) {
      const weight = spread(weights + FLOAT * tap);
      re = add(re, mul(weight, reOf(from + QUAD * tap)));
      im = add(im, mul(weight, imOf(from + QUAD * tap)));
    }
    storeQuad(out, f32x4.shuffle(re, im, 0, 4, 1, 5), f32x4.shuffle(re, im, 2, 6, 3, 7));
    energy = add(energy, sumOfProducts(re, re, im, im));
  }
  return sumOfLanes(energy);
}
