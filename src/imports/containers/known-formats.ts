// Formats and kinds of variable that are known but not read, each with the way to save something that is.

import { InputError } from '../../design/input-error.ts';
import { startsWith } from '../../encoding/arrays/bytes.ts';

export const PICKLED = 'pickled Python objects';
export const MATLAB_OBJECT = 'MATLAB object';
export const PANDAS_STORE = 'pandas store';
export const UNUSUAL_FILTER = 'unusual compression';
export const UNLIKE = 'unlike elements';

const NO_PICKLES =
  'A pickle is never run here, as it can hold any program. Save plain arrays, as with numpy.savez(file, **arrays).';
const SAVE_V7 = 'Save it again with save -v7.';
const SAVE_CSV = 'Save it as CSV.';
const SAVE_SHEET = 'If it is a workbook, save it as XLSX or CSV.';
const UNPACK = 'Unpack it, and open the file or the folder in it.';

/** What to tell the user about a variable that cannot be read, by its kind. */
export const CURES: Partial<Record<string, string>> = {
  [PICKLED]: NO_PICKLES,
  [MATLAB_OBJECT]:
    "MATLAB alone reads its tables and objects. Save a table t as a struct, with table2struct(t, 'ToScalar', true), and an object’s properties as arrays.",
  [PANDAS_STORE]: 'Save the data frame with to_csv.',
  [UNUSUAL_FILTER]: 'Save the HDF5 file with gzip compression, or with none.',
  [UNLIKE]: 'Save each quantity as one array.',
  'type f2': 'Save half precision with .astype(float).',
};

/** A file that is not meant to hold channels at all, so that no advice about its layout could help. */
export class NoData extends InputError {
  /** As in "a picture". */
  readonly what: string;

  constructor(what: string) {
    super(
      `This is ${what}. It holds no channels. Choose a table of numbers, or a file of arrays such as NPZ, MAT or HDF5.`,
    );
    this.what = what;
  }
}

const refusal = (format: string, cure?: string): InputError =>
  cure ? new InputError(`This is ${format}, which is not read. ${cure}`) : new NoData(format);

/** A format without a cure holds no data at all. */
const SIGNATURES: [signatures: string[], format: string, cure?: string][] = [
  [['\x89PNG', '\xff\xd8\xff', 'GIF87a', 'GIF89a', 'II*\0', 'MM\0*'], 'a picture'],
  [['RIFF', 'ID3\x03', 'ID3\x04', 'OggS', 'fLaC', '\x1aE\xdf\xa3'], 'a sound, a video or a picture'],
  [['%PDF-', '%!PS', '{\\rtf'], 'a document to read or print'],
  [['\x80\x02', '\x80\x03', '\x80\x04', '\x80\x05'], 'a Python pickle', NO_PICKLES],
  [['# Created by Octave', 'Octave-1-'], 'Octave’s own format', SAVE_V7],
  [
    ['\xd0\xcf\x11\xe0'],
    'an Office 97 file, or one with a password',
    `${SAVE_SHEET} Leave out any password.`,
  ],
  [['PAR1'], 'a Parquet file', SAVE_CSV],
  [['ARROW1', 'FEA1'], 'an Arrow or Feather file', SAVE_CSV],
  [['SQLite format 3'], 'an SQLite database', 'Export its table of paths as CSV.'],
  [['CDF\x01', 'CDF\x02'], 'a classic NetCDF file', 'Save it as NetCDF-4, which is HDF5.'],
  [
    ['\x1f\x8b', 'BZh9', '\xfd7zXZ', '\x28\xb5\x2f\xfd', '7z\xbc\xaf', 'Rar!\x1a'],
    'a compressed file other than a ZIP',
    UNPACK,
  ],
];
const TAR_MARK_AT = 257;
const MP4_MARK_AT = 4;

/**
 * A level 4 file has no signature. Its first word is the type, 0 for doubles, and its fourth is 1 if the matrix is
 * complex.
 */
const isMatLevel4 = (bytes: Uint8Array): boolean =>
  bytes.length > 24 &&
  startsWith(bytes, '\0\0\0\0') &&
  bytes[12] <= 1 &&
  bytes[16] > 1 &&
  bytes[19 + bytes[16]] === 0 &&
  /[a-z]/i.test(String.fromCharCode(bytes[20]));

export function refuseKnownFile(bytes: Uint8Array): void {
  for (const [signatures, format, cure] of SIGNATURES)
    if (signatures.some((signature) => startsWith(bytes, signature))) throw refusal(format, cure);
  if (startsWith(bytes.subarray(TAR_MARK_AT), 'ustar')) throw refusal('a TAR archive', UNPACK);
  if (isMatLevel4(bytes)) throw refusal('a level 4 MAT-file', SAVE_V7);
  if (startsWith(bytes.subarray(MP4_MARK_AT), 'ftyp')) throw refusal('a sound, a video or a picture');
}

/** The start of a statement in source code. Code may hold tables of numbers, which must not pass for data. */
const STATEMENT = /^(import|from \S+ import|export|const|def|class|function|#include|#define)\s/gm;

export function refuseKnownText(text: string): void {
  if (/^\s*<(\?xml|!doctype|!--|html|svg)/i.test(text))
    throw refusal(
      /<svg\b/i.test(text) && !/<html\b/i.test(text) ? 'a picture' : 'a web page or other markup',
    );
  if ((text.match(STATEMENT)?.length ?? 0) > 1) throw refusal('a program’s source code');
  if (/^FREQUENCY[ \t]+\d/m.test(text) && /^(PATHS?|POINT\w*)[ \t]/m.test(text))
    throw refusal(
      'a WinProp ray file (.str)',
      'Export the rays as a CSV table with the columns Delay(ns), FieldStrength(uV/m), AoA_Azimuth and AoA_Elevation.',
    );
}

/** Recognizes a format by the names of the archive's files. */
export function refuseKnownArchive(names: readonly string[]): void {
  if (names.some((name) => /(^|\/)data\.pkl$/.test(name))) throw refusal('a PyTorch file', NO_PICKLES);
  if (names.includes('xl/workbook.bin')) throw refusal('a binary Excel workbook', 'Save it as XLSX or CSV.');
  if (names.includes('mimetype') && names.includes('content.xml'))
    throw refusal('an OpenDocument file', SAVE_SHEET);
  if (names.includes('word/document.xml')) throw refusal('a Word document');
  if (names.includes('ppt/presentation.xml')) throw refusal('a PowerPoint presentation');
}
