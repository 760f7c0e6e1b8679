import { type ComplexVector, complexZeros } from './complex.ts';
import { beginCall, wholeVectors } from './simd/machine.ts';

/** These bound the kernel's memory, whatever the size of the sum. */
const TERMS_PER_CALL = 24;
const ENTRIES_PER_CALL = 2 ** 16;

/** Σ first[i] · second[k] over the terms, at i · width + k. `factorsOf` may use the machine. */
export function sumOuterProducts<Term>(
  height: number,
  width: number,
  terms: readonly Term[],
  factorsOf: (term: Term) => [ComplexVector, ComplexVector],
): ComplexVector {
  const total = complexZeros(height * width);
  const most = wholeVectors(ENTRIES_PER_CALL / width);
  for (let from = 0; from < terms.length; from += TERMS_PER_CALL) {
    const factors = terms.slice(from, from + TERMS_PER_CALL).map(factorsOf);
    for (let top = 0; top < height; top += most) {
      const part = total.subarray(2 * top * width, 2 * (top + most) * width);
      const rows = wholeVectors(part.length / (2 * width));
      const size = 2 * rows * width;
      const span = 2 * (rows + width);
      const machine = beginCall();
      const room = machine.doubles(size + factors.length * span);
      room.set(part);
      factors.forEach(([first, second], term) => {
        room.set(first.subarray(2 * top, 2 * (top + rows)), size + term * span);
        room.set(second, size + term * span + 2 * rows);
      });
      machine.kernels.addOuterProducts(
        factors.length,
        rows,
        width,
        room.byteOffset + 8 * size,
        room.byteOffset,
      );
      part.set(room.subarray(0, part.length));
    }
  }
  return total;
}
