import { matPieces } from '../../src/encoding/arrays/mat-writer.ts';
import { npyHeader } from '../../src/encoding/arrays/npy.ts';
import { joinedPieces } from '../../src/encoding/arrays/pieces.ts';
import { memberOf } from '../../src/imports/containers/zip.ts';
import { contentAtOnce } from '../../src/imports/file-content.ts';

/** Of complex rows. */
export const npy = (rows) =>
  Buffer.concat([
    npyHeader(rows.length, rows[0].length / 2),
    ...rows.map((row) => Buffer.from(Float64Array.from(row).buffer)),
  ]);

export const formatMat = (variables) => joinedPieces(matPieces(variables));

export const arraysIn = (bytes) => contentAtOnce(memberOf('', bytes)).scope().arrays;
