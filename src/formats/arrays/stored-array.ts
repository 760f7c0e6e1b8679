// What NPY, NPZ and MAT files have in common: named arrays, whose numbers are read only on demand.

/** Entry i is at i · step in both parts. */
export interface ArrayValues {
  real: ArrayLike<number>;
  imaginary: ArrayLike<number> | null;
  step: number;
}

export interface StoredArray {
  /** Empty in an NPY file. */
  name: string;
  shape: readonly number[];
  isColumnMajor: boolean;
  /** `complex` and `real` can be loaded. Any other says what the variable is, as `struct` does. */
  kind: string;
  load(): ArrayValues;
}

/** NumPy's own limit. */
export const MOST_AXES = 64;

export const entryCount = (shape: readonly number[]): number =>
  shape.reduce((count, side) => count * side, 1);

interface Lines {
  /** Lines count in the order of the other indices, the last fastest. */
  startOf: (line: number) => number;
  /** From one entry of a line to the next. */
  stride: number;
}

/** Where the lines along an axis lie in memory. Along the axis −1, each entry is a line of its own. */
export function linesAlong({ shape, isColumnMajor }: StoredArray, axis: number): Lines {
  const strides = shape.map((_, each) =>
    entryCount(isColumnMajor ? shape.slice(0, each) : shape.slice(each + 1)),
  );
  const startOf = (line: number): number => {
    let start = 0;
    for (let other = shape.length - 1; other >= 0; other--) {
      if (other === axis) continue;
      start += (line % shape[other]) * strides[other];
      line = Math.floor(line / shape[other]);
    }
    return start;
  };
  return { startOf, stride: strides[axis] ?? 1 };
}

/** "h (4608 × 12, complex)" */
export const describeArray = ({ name, shape, kind }: StoredArray): string =>
  `${name || 'an array'} (${shape.join(' × ') || 1}, ${kind})`;
