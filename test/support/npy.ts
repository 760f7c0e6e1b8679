import { npyHeader } from '../../src/formats/arrays/npy.ts';

/** Of complex rows. */
export const npy = (rows) =>
  Buffer.concat([
    npyHeader(rows.length, rows[0].length / 2),
    ...rows.map((row) => Buffer.from(Float64Array.from(row).buffer)),
  ]);
