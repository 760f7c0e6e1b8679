import { range, sum } from './scalars.ts';

/** Gaussian weights that sum to 1, out to three standard deviations or `reach` steps. */
function gaussianTaps(deviation: number, reach: number): Float64Array {
  const radius = Math.min(reach, Math.ceil(3 * deviation));
  const taps = range(2 * radius + 1).map((i) => Math.exp(-(((i - radius) / deviation) ** 2) / 2));
  const total = sum(taps);
  return Float64Array.from(taps, (tap) => tap / total);
}

/** A Gaussian blur of row-major images of one size. Rows wrap round; above and below the image lies 0. */
export class Blur {
  private readonly across: Float64Array;
  private readonly down: Float64Array;
  /** One row, with room for what wraps round on either side. */
  private readonly row: Float64Array;
  private readonly width: number;

  /** The deviations are in pixels. */
  constructor(width: number, height: number, deviationAcross: number, deviationDown: number) {
    this.width = width;
    this.across = gaussianTaps(deviationAcross, width >> 1);
    this.down = gaussianTaps(deviationDown, height - 1);
    this.row = new Float64Array(width + this.across.length - 1);
  }

  /** `out` must not be `image`. */
  apply(image: Float64Array, out: Float64Array): Float64Array {
    const { across, down, row, width } = this;
    const margin = across.length >> 1;
    for (let start = 0; start < image.length; start += width) {
      row.fill(0);
      for (let tap = 0; tap < down.length; tap++) {
        const from = start + (tap - (down.length >> 1)) * width;
        if (from < 0 || from >= image.length) continue;
        const weight = down[tap];
        for (let x = 0; x < width; x++) row[margin + x] += weight * image[from + x];
      }
      row.copyWithin(0, width, width + margin).copyWithin(width + margin, margin, 2 * margin);
      for (let x = 0; x < width; x++) {
        let value = 0;
        for (let tap = 0; tap < across.length; tap++) value += across[tap] * row[x + tap];
        out[start + x] = value;
      }
    }
    return out;
  }
}
