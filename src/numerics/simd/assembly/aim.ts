// The factors of a direction's sensing column, as SensingOperator.aim has them, with phases at the panel's centre.
// They are computed in double precision, a complex number to a vector, and written in single.

import { COMPLEX, FLOAT, indexAt, VECTOR } from './lanes';

let panelColumns: usize;
let places: usize;
let columns: usize;
let elements: usize;
let chains: usize;
let outputs: usize;
let patterns: usize;
let patternOf: usize;
let weights: usize;
/** For one vector for each column, element and chain, and two for each pattern. */
let room: usize;

export function useColumns(count: usize, placeCount: usize, columnOfPlace: usize, scratch: usize): void {
  panelColumns = count;
  places = placeCount;
  columns = columnOfPlace;
  room = scratch;
}

export function useSubarrays(
  size: usize,
  chainCount: usize,
  outputCount: usize,
  patternCount: usize,
  patternOfOutput: usize,
  table: usize,
): void {
  elements = size;
  chains = chainCount;
  outputs = outputCount;
  patterns = patternCount;
  patternOf = patternOfOutput;
  weights = table;
}

/** j · z */
function turned(z: v128): v128 {
  return f64x2.mul(f64x2(-1, 1), f64x2.shuffle(z, z, 1, 0));
}

function product(a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(f64x2.shuffle(a, a, 0, 0), b), f64x2.mul(f64x2.shuffle(a, a, 1, 1), turned(b)));
}

function storeSingle(to: usize, z: v128): void {
  v128.store64_lane(to, f32x4.demote_f64x2_zero(z), 0);
}

/** exp(j(i − c)·step), where c is the middle index. Each half is the other's conjugate. */
function fillCentred(out: usize, count: usize, step: f64): void {
  const half = f64x2(Math.cos(step / 2), Math.sin(step / 2)),
    whole = product(half, half);
  let z = count % 2 === 1 ? f64x2(1, 0) : half;
  for (let i = count / 2; i < count; i++, z = inline.always(product(z, whole))) {
    v128.store(out + VECTOR * (count - 1 - i), f64x2.mul(f64x2(1, -1), z));
    v128.store(out + VECTOR * i, z);
  }
}

/** Writes the horizontal factor, the vertical one and its derivative by v. `across` and `up` are 2π d_y u and 2π d_z v. */
export function aimAt(across: f64, up: f64, wavenumber: f64, out: usize): void {
  const alongElements = room + VECTOR * panelColumns,
    alongChains = alongElements + VECTOR * elements,
    gains = alongChains + VECTOR * chains;
  fillCentred(room, panelColumns, across);
  for (let place: usize = 0; place < places; place++, out += COMPLEX)
    storeSingle(out, v128.load(room + VECTOR * indexAt(columns, place)));

  fillCentred(alongElements, elements, up);
  for (let pattern: usize = 0, weight = weights; pattern < patterns; pattern++) {
    let gain = f64x2.splat(0),
      moment = gain;
    for (let m: usize = 0; m < elements; m++, weight += COMPLEX) {
      const term = inline.always(
        product(f64x2.promote_low_f32x4(v128.load64_zero(weight)), v128.load(alongElements + VECTOR * m)),
      );
      gain = f64x2.add(gain, term);
      moment = f64x2.add(moment, f64x2.mul(f64x2.splat(f64(m) - f64(elements - 1) / 2), term));
    }
    v128.store(gains + 2 * VECTOR * pattern, gain);
    v128.store(gains + 2 * VECTOR * pattern, moment, VECTOR);
  }

  fillCentred(alongChains, chains, f64(elements) * up);
  for (let at = patternOf, end = at + FLOAT * outputs; at < end;) {
    for (let t: usize = 0; t < chains; t++, at += FLOAT, out += COMPLEX) {
      const own = gains + 2 * VECTOR * indexAt(at, 0),
        wave = v128.load(alongChains + VECTOR * t);
      const offset = f64x2.splat(f64(elements) * (f64(t) - f64(chains - 1) / 2));
      const moment = f64x2.add(v128.load(own, VECTOR), f64x2.mul(offset, v128.load(own)));
      storeSingle(out, inline.always(product(v128.load(own), wave)));
      storeSingle(
        out + COMPLEX * outputs,
        f64x2.mul(f64x2.splat(wavenumber), turned(inline.always(product(moment, wave)))),
      );
    }
  }
}
