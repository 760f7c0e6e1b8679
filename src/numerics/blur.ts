// Gaussian blurs between lattices. A blur is a sparse matrix along each axis, out = A·X·Bᵀ, so it can also thin
// an image out: a wide blur needs few samples. Images are row by row, in single precision. Down the rows they
// wrap round; to the left and right lies 0. Both sides are padded with zeros to a multiple of four.

import { range, sum } from './scalars.ts';
import { type Address, beginCall, LANES, type Machine, wholeVectors } from './simd/machine.ts';

export interface BlurAxis {
  /** The numbers of evenly spaced samples of the input and of the output, over the same length. */
  from: number;
  to: number;
  /** The standard deviation, as a share of that length. */
  deviation: number;
}

/** A sparse matrix, as `mixRowsAndTranspose` reads it. */
interface Bands {
  ends: Int32Array;
  inputs: Int32Array;
  weights: Float32Array;
}

/** In standard deviations. */
const REACH = 3;

/** Each output's weights sum to 1, if those beyond the ends are counted. */
function gaussianBands({ from, to, deviation }: BlurAxis, wraps: boolean): Bands {
  const width = deviation * from;
  const radius = Math.max(0.5, REACH * width);
  const ends = [];
  const inputs: number[] = [];
  const weights: number[] = [];
  for (let first = 0; first < to; first += LANES) {
    const tapOf = new Map<number, number>();
    for (let output = first; output < Math.min(to, first + LANES); output++) {
      const centre = ((output + 0.5) * from) / to - 0.5;
      const lowest = Math.ceil(centre - radius);
      const bell = range(Math.floor(centre + radius) - lowest + 1).map((i) =>
        Math.exp(-(((lowest + i - centre) / width) ** 2) / 2),
      );
      const total = sum(bell);
      bell.forEach((height, i) => {
        const input = wraps ? (((lowest + i) % from) + from) % from : lowest + i;
        if (input < 0 || input >= from) return;
        let tap = tapOf.get(input);
        if (tap === undefined) {
          tap = inputs.length;
          tapOf.set(input, tap);
          inputs.push(input);
          weights.push(0, 0, 0, 0);
        }
        weights[LANES * tap + output - first] += height / total;
      });
    }
    ends.push(inputs.length);
  }
  return { ends: new Int32Array(ends), inputs: new Int32Array(inputs), weights: new Float32Array(weights) };
}

function mix(machine: Machine, { ends, inputs, weights }: Bands, width: number, image: Address): Address {
  const out = machine.room(LANES * ends.length * width);
  const bandEnds = machine.putIndices(ends);
  const rows = machine.putIndices(inputs);
  machine.kernels.mixRowsAndTranspose(ends.length, bandEnds, rows, machine.put(weights), width, image, out);
  return out;
}

export class Blur {
  /** The length of the output. */
  readonly size: number;
  private readonly down: Bands;
  private readonly across: Bands;
  private readonly width: number;

  constructor(down: BlurAxis, across: BlurAxis) {
    const bands = gaussianBands(down, true);
    // An empty band pads the turned image's rows, which would otherwise all fall on the same few cache lines.
    this.down = { ...bands, ends: Int32Array.of(...bands.ends, bands.inputs.length) };
    this.across = gaussianBands(across, false);
    this.width = wholeVectors(across.from);
    this.size = wholeVectors(down.to) * wholeVectors(across.to);
  }

  /** Blurs an image that is in the machine. */
  within(machine: Machine, image: Address): Address {
    const turned = mix(machine, this.down, this.width, image);
    return mix(machine, this.across, LANES * this.down.ends.length, turned);
  }

  apply(image: Float32Array): Float32Array {
    const machine = beginCall();
    return machine.take(this.within(machine, machine.put(image)), new Float32Array(this.size));
  }
}
