// Tells a file's kind by its content, and has the right container read it.

import { attempt, InputError } from '../../design/input-error.ts';
import { Budget, checkFileSize, checkFolderSize, PastLimit } from '../../encoding/limits.ts';
import { emptyFile, quoted } from '../../encoding/refusals.ts';
import { textStart } from '../../encoding/text.ts';
import { toUtf8 } from '../../encoding/utf8.ts';
import { checkPathCount } from '../path-limits.ts';
import { withoutCutRow } from './cut-row.ts';
import { folderContent, isHidden, type NameParts, type ReadMember } from './folder.ts';
import { hdf5Content, isHdf5 } from './hdf5.ts';
import { jsonContent } from './json-data.ts';
import { NoData, refuseKnownArchive, refuseKnownFile, refuseKnownText } from './known-formats.ts';
import { isMat, matContent } from './mat.ts';
import { isNpy, npyContent } from './npy.ts';
import { hdf5Library, workbookLibrary } from './on-demand.ts';
import { type Layout, layoutOf, MOST_COLUMNS, type Vocabulary } from './text-layout.ts';
import { textMatrix } from './text-matrix.ts';
import { type TextTable, textTable } from './text-table.ts';
import { Leaf, NATURAL_ORDER, type Node, type Table, unreadableLeaf } from './tree.ts';
import { withUserMarkers } from './user-markers.ts';
import { isWorkbook, sheetsOf } from './workbook.ts';
import { isZip, type Member, zipMembers } from './zip.ts';

/** What the tools' descriptions add to the containers. */
export interface ToolKnowledge extends Vocabulary {
  /** Reads a text format of one tool's own. */
  ownFormat: (bytes: Uint8Array, start: string, name: string) => Node | undefined;
  partsOf: NameParts;
  holdsWeights: (names: readonly string[]) => boolean;
  /** The column that names each row's user. */
  userColumnIn: (names: readonly string[]) => number | undefined;
}

/** HDF5 and workbooks need a library that is loaded on demand, so a reader may have to wait for it. */
type Waiting<T> = Generator<() => Promise<unknown>, T, unknown>;

function* awaited<T>(work: () => Promise<T>): Waiting<T> {
  return (yield work) as T;
}

/** An archive in a folder may be an NPZ file or a workbook, and that folder may be in an archive. */
const DEEPEST_ARCHIVE = 2;

/** Whether the text begins as JSON does. Leading comments are skipped, so that the scan can report them as a fault. */
export const isJson = (start: string): boolean =>
  /^\s*(\{|\[\s*[[{\]]|\[[-+\d\s.,eNa]*\]\s*$|\[\s*"[^"]*"\s*[,\]])/.test(
    start.replace(/^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))+/, ''),
  );

/** Prepares a table that may be a path list: drops a last row that was cut short, and finds markers between users. */
function asPathList(table: TextTable, bytes: Uint8Array, layout: Layout, knowledge: ToolKnowledge): Table {
  const names = table.columns.map(({ name }) => name);
  if (knowledge.holdsWeights(names)) return table;
  const { kept, remarks } = withoutCutRow(bytes, layout);
  const rows = kept === bytes ? table : textTable(kept, layout, knowledge);
  for (const { code, message } of remarks) rows.remark(code, message);
  return withUserMarkers(rows, knowledge.userColumnIn(names));
}

function textContent(file: Uint8Array, name: string, knowledge: ToolKnowledge): Node {
  if (file.length === 0) throw emptyFile();
  refuseKnownFile(file);
  const { utf8: bytes } = toUtf8(file);
  const start = textStart(bytes);
  refuseKnownText(start);
  const own = knowledge.ownFormat(bytes, start, name);
  if (own) return own;
  if (isJson(start)) return jsonContent(bytes);
  const isText = !/\p{Cc}/u.test(start.replace(/\s/g, ''));
  const layout = layoutOf(start, knowledge);
  if (!layout || !(isText || layout.isKnown))
    throw new NoData(
      isText
        ? `text without a table of numbers, beginning ${quoted(start.trim())}`
        : 'neither text nor a known file of arrays',
    );
  const table = textTable(bytes, layout, knowledge);
  checkPathCount(table.leastRows ?? 0);
  const array = layout.isKnown ? undefined : textMatrix(table, name);
  if (table.columns.length <= MOST_COLUMNS)
    return new Leaf({ array, table: asPathList(table, bytes, layout, knowledge) });
  if (array) return new Leaf({ array });
  throw new InputError(
    `The table is past the limit of ${MOST_COLUMNS} columns. Give each path a row, not a column.`,
  );
}

class Opening {
  private readonly budget = new Budget();
  private readonly knowledge: ToolKnowledge;

  constructor(knowledge: ToolKnowledge) {
    this.knowledge = knowledge;
  }

  *file({ name, start, whole }: Member, depth: number): Waiting<Node> {
    const first = start();
    if (isNpy(first)) return npyContent(first, whole);
    if (isHdf5(first))
      return yield* awaited(async () => hdf5Content(await hdf5Library(), whole(), this.budget));
    if (isMat(first)) return matContent(whole(), this.budget);
    if (!isZip(first)) return textContent(whole(), name, this.knowledge);
    if (depth >= DEEPEST_ARCHIVE) return unreadableLeaf('archive');
    const members = zipMembers(whole(), this.budget);
    refuseKnownArchive(members.map((member) => member.name));
    if (!isWorkbook(members)) return yield* this.folder(members, depth + 1);
    return this.sheets(yield* awaited(async () => sheetsOf(await workbookLibrary(), members)));
  }

  /** A member that cannot be read is skipped, unless it is a data file: without that, the others could mislead. */
  *folder(members: readonly Member[], depth: number): Waiting<Node> {
    const shown = members.filter(({ name }) => !isHidden(name));
    if (shown.length === 0)
      throw new InputError('The folder or archive holds no files. Save or export it again.');
    // Systems list a folder in any order, so it is sorted. An NPZ file keeps the order that its author chose.
    if (!shown.every(({ name }) => name.endsWith('.npy')))
      shown.sort((a, b) => NATURAL_ORDER.compare(a.name, b.name));
    const read: ReadMember[] = [];
    let foreignFiles = 0;
    for (const member of shown) {
      const { name } = member;
      try {
        read.push({ name, content: yield* this.file(member, depth) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const matters =
          error instanceof PastLimit ||
          shown.length === 1 ||
          /\.(np[yz]|mat|h5|hdf5|xlsx|p2m|csv)$/i.test(name);
        if (matters) throw new InputError(`${quoted(name)}: ${error.message}`);
        if (error instanceof NoData) foreignFiles++;
        read.push({ name, content: unreadableLeaf('other file') });
      }
    }
    if (foreignFiles === shown.length) throw new NoData('a folder without tables or arrays');
    return folderContent(read, this.knowledge.partsOf);
  }

  private sheets(sheets: readonly Member[]): Node {
    if (sheets.length === 0) throw emptyFile();
    if (sheets.length === 1) return textContent(sheets[0].whole(), '', this.knowledge);
    const contentOf = (bytes: Uint8Array): Node => {
      const outcome = attempt(() => textContent(bytes, '', this.knowledge));
      return outcome.ok ? outcome.value : unreadableLeaf('sheet without a table');
    };
    return Object.fromEntries(sheets.map(({ name, whole }) => [name, contentOf(whole())]));
  }
}

/** One file, or the files of a folder. */
export type Source = Member | readonly Member[];

function opening(source: Source, knowledge: ToolKnowledge): Waiting<Node> {
  if ('whole' in source) {
    checkFileSize(source.size);
    return new Opening(knowledge).file(source, 0);
  }
  checkFolderSize(source);
  return new Opening(knowledge).folder(source, 1);
}

export async function openTree(source: Source, knowledge: ToolKnowledge): Promise<Node> {
  const steps = opening(source, knowledge);
  let step = steps.next();
  while (!step.done)
    step = await step.value().then(
      (value) => steps.next(value),
      (error: unknown) => steps.throw(error),
    );
  return step.value;
}

/** Opens a file without waiting. HDF5 files and workbooks are refused, as their libraries must be loaded first. */
export function openTreeAtOnce(source: Source, knowledge: ToolKnowledge): Node {
  const step = opening(source, knowledge).next();
  if (step.done) return step.value;
  throw new InputError(
    'This is a MAT 7.3 or HDF5 file or a workbook, whose reader is loaded on demand. Pass `await openFile(bytes)` in place of the bytes.',
  );
}
