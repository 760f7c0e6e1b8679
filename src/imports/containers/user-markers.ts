// A marker between rows of numbers begins a new user: `<ue>`, `---`, `User 2`, `# user 3`, or the header again.
// The table then gains a last column that counts the users.

import { attempt } from '../../design/input-error.ts';
import { counted } from '../../design/wording.ts';
import { quoted } from '../../encoding/refusals.ts';
import { checkLinkCount } from '../path-limits.ts';
import { anyNumberIn } from './cells.ts';
import {
  filledCount,
  isComment,
  isSureMarker,
  NAMES_USER,
  numberCount,
  RULE_OR_TAG,
  lineText,
} from './text-rows.ts';
import type { TextTable } from './text-table.ts';
import type { Table, TableCell } from './tree.ts';

const BEGINS_AS_NUMBER = /^\s*['([]?[-+−–]?[.,]?\d/;

const formOf = (text: string): string => text.toLowerCase().replace(/[-+]?[\d.]+|\s/g, '');

interface Marker {
  text: string;
  line: number;
  isSure: boolean;
}

type MarkerReader = (cells: readonly string[], line: number) => Marker | undefined;

/** Returns a function that reads a line as a marker. That gives undefined for a row or an ordinary comment. */
function markerReader({ columns: { length: width }, header, body }: TextTable): MarkerReader {
  const headerText = lineText(header).toLowerCase();
  const rows = body.filter((cells) => numberCount(cells) > 1 && !isSureMarker(cells));
  const beginWithNumbers = rows.length > 0 && rows.every(([first]) => anyNumberIn(first) !== null);
  const isNoRow = (cells: readonly string[]): boolean => {
    if (isComment(cells)) return isSureMarker(cells);
    if (cells.length === 1 && width > 2) return true;
    // A full row with nothing but a name is a user in outage.
    if (!beginWithNumbers)
      return cells.length < width ? numberCount(cells) < 2 : RULE_OR_TAG.test(lineText(cells));
    if (isSureMarker(cells) && filledCount(cells) < width) return true;
    return anyNumberIn(cells[0]) === null && 2 * numberCount(cells) < width;
  };
  return (cells, line) => {
    // A whole number alone may be a user's, or its count of paths.
    if (BEGINS_AS_NUMBER.test(cells[0]) && (cells.length > 1 || !/^\s*\d+\s*$/.test(cells[0]))) return;
    const isHeader =
      !BEGINS_AS_NUMBER.test(cells[1] ?? '') &&
      headerText !== '' &&
      lineText(cells).toLowerCase() === headerText;
    if (isHeader || isNoRow(cells))
      return { text: lineText(cells), line, isSure: isHeader || isSureMarker(cells) };
  };
}

/** Receives each row together with the markers before it. */
type GapVisitor = (cells: readonly string[], line: number, before: readonly Marker[]) => boolean | undefined;

/** Returns the markers after the last row. */
function scanGaps(table: TextTable, markerIn: MarkerReader, needed: number, visit: GapVisitor): Marker[] {
  let gap: Marker[] = [];
  const isMarker = (cells: readonly string[], line: number): boolean => {
    const marker = markerIn(cells, line);
    if (!marker) return false;
    gap.push(marker);
    checkLinkCount(gap.length);
    return true;
  };
  table.scanWithout(isMarker, needed, (cells, line) => {
    const before = gap;
    if (gap.length > 0) gap = [];
    return visit(cells, line, before);
  });
  return gap;
}

/** Several markers may stand between two rows, as a rule above "User 2" does. This one stands for the user. */
const mainMarker = (markers: readonly Marker[]): Marker =>
  markers.find(({ text }) => NAMES_USER.test(text)) ??
  markers.find(({ text, isSure }) => isSure && /\p{L}/u.test(text)) ??
  markers.find(({ isSure }) => isSure) ??
  markers[0];

const alike = (markers: readonly Marker[], { text }: Marker): Marker[] =>
  markers.filter((each) => formOf(each.text) === formOf(text));

/** The first marker between two rows, or else one that names a user after the last row. */
function firstDividing(table: TextTable, markerIn: MarkerReader): Marker | undefined {
  let first: Marker | undefined;
  let rows = 0;
  // A faulty row is reported when the paths are read.
  const after = attempt(() =>
    scanGaps(table, markerIn, 0, (_cells, _line, before) => {
      if (rows++ > 0 && before.length > 0) first = mainMarker(before);
      return first !== undefined;
    }),
  );
  return (
    first ?? (after.ok ? after.value.find(({ text }) => NAMES_USER.test(text) && /\d/.test(text)) : undefined)
  );
}

const named = ({ line, text }: Marker): string => `Line ${line}, ${quoted(text)},`;

/** The table with its markers skipped, for a file that has its own column of users, or only one user. */
function undivided(table: TextTable, markerIn: MarkerReader, userColumn = 0): Table {
  const sureMarkerIn: MarkerReader = (cells, line) => {
    const marker = isComment(cells) ? undefined : markerIn(cells, line);
    return marker?.isSure ? marker : undefined;
  };
  let isFirst = true;
  const passOver = (marker: Marker): void => {
    if (isFirst)
      table.settle(
        `${named(marker)} is not a row of the table, so it was skipped, as were all lines like it.`,
      );
    isFirst = false;
  };
  const scan: Table['scan'] = (_link, _step, visit, needed) => {
    let userAbove: string | undefined;
    const after = scanGaps(table, sureMarkerIn, needed, (cells, line, before) => {
      if (before.length > 0) passOver(before[0]);
      if (before.length > 0 && cells[userColumn] === userAbove)
        table.remark(
          'marker-within-user',
          `${named(before[0])} stands between rows of one user, which were read as one channel. If it begins another, give each channel its own number.`,
        );
      userAbove = cells[userColumn];
      return visit(cells, line);
    });
    if (after.length > 0) passOver(after[0]);
  };
  return { ...table, scan };
}

function divided(table: TextTable, markerIn: MarkerReader, first: Marker): Table {
  const { length: width } = table.columns;
  // A rule above the first row may belong to a title.
  const titles = /\p{L}/u.test(first.text)
    ? table.above.flatMap((cells, line) => (filledCount(cells) > 0 ? (markerIn(cells, line + 1) ?? []) : []))
    : [];
  const scan: Table['scan'] = (_link, _step, visit, needed) => {
    const row = new Array<TableCell>(width + 1);
    let user = -1;
    let isOpenedByMarker = false;
    const addOutages = (markers: readonly Marker[]): void => {
      for (const { line } of markers) {
        user++;
        row.fill('');
        row[width] = user;
        visit(row, line);
      }
    };
    // The last column is ours, and a row may still omit those before it.
    const after = scanGaps(table, markerIn, needed > width ? 2 : needed, (cells, line, before) => {
      if (user < 0) {
        const opening = alike([...titles, ...before], first);
        isOpenedByMarker = opening.length > 0;
        addOutages(opening.slice(0, -1));
        user++;
      } else if (before.length > 0) {
        const marker = mainMarker(before);
        if (!marker.isSure)
          table.remark(
            'unsure-marker',
            `${named(marker)} stands between rows, and was taken to begin another user, as were all lines like it. If it does not begin a user, remove it.`,
          );
        addOutages(alike(before, marker).slice(0, -1));
        user++;
      }
      for (let column = 0; column < width; column++) row[column] = cells[column] ?? '';
      row[width] = user;
      return visit(row, line);
    });
    // If no marker stands before the first user, each marker ends a user, and the last one begins no other.
    addOutages(alike(after, first).slice(isOpenedByMarker ? 0 : 1));
    table.settle(`Lines such as ${quoted(first.text)} divide the rows into ${counted(user + 1, 'user')}.`);
  };
  return { ...table, columns: [...table.columns, { name: 'user' }], scan };
}

/** `userColumn` is the file's own column of users, to which the markers give way. */
export function withUserMarkers(table: TextTable, userColumn: number | undefined): Table {
  if (!table.hasOddLines) return table;
  const markerIn = markerReader(table);
  const first = userColumn === undefined ? firstDividing(table, markerIn) : undefined;
  return first ? divided(table, markerIn, first) : undivided(table, markerIn, userColumn);
}
