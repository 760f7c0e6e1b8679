// What a user should check about a path list that could be read.

import { fromDb, sum } from '../../../numerics/scalars.ts';
import { counted, listedBriefly, withCommas } from '../../../design/wording.ts';
import type { ListedPath } from '../../../channels/imported.ts';
import { isBehind } from '../../../channels/paths.ts';
import { type ImportWarning, type PathReading, quoted } from '../reading.ts';
import type { Column, Columns } from './columns.ts';
import { angleUnitIn, type Convention, FULL_TURN } from './convention.ts';
import type { Heading } from './headings.ts';
import type { Row } from './path-file.ts';

export interface Evidence {
  headings: readonly Heading[];
  columns: Columns;
  convention: Convention;
  reading: PathReading;
  rows: readonly Row[];
  paths: readonly ListedPath[];
  emptyLists: number;
}

/** A base station seldom sees all its paths this far up. */
const STEEP_DEG = 45;

function behindNote({ paths }: Evidence): string | false {
  const behind = paths.filter(isBehind);
  const powerOf = (some: readonly ListedPath[]): number => sum(some.map(({ powerDb }) => fromDb(powerDb)));
  return (
    behind.length > 0 &&
    `${withCommas(behind.length)} of ${counted(paths.length, 'path')}, with ${Math.round((100 * powerOf(behind)) / powerOf(paths)) || 'under 1'}% of the power, ` +
      `${behind.length === 1 ? 'is' : 'are'} behind the panel, which cannot tell such a path from its mirror image in front. Check the bearing and the side.`
  );
}

/** Only a unit that nobody stated is doubted. */
function radiansNote({
  columns: { azimuth, vertical },
  convention,
  reading,
  rows,
}: Evidence): string | false {
  const isAssumed =
    convention.angleUnit === 'degrees' &&
    !(reading.angleUnit ?? angleUnitIn(azimuth) ?? angleUnitIn(vertical));
  const areSmall = rows.every(
    ({ values }) =>
      Math.abs(values[azimuth.index]) <= FULL_TURN && Math.abs(values[vertical.index]) <= FULL_TURN / 2,
  );
  return (
    isAssumed &&
    areSmall &&
    'The angles were read as degrees, but are all small enough to be radians. Check their unit.'
  );
}

/** A tool's habit settles the unit, but a plain table's may come from numpy.angle. */
function phaseNote({ columns: { phase }, convention, reading, rows }: Evidence): string | false {
  if (!phase || convention.source !== 'table' || (reading.phaseUnit ?? angleUnitIn(phase))) return false;
  const sizes = rows.map(({ values }) => Math.abs(values[phase.index]));
  return (
    sizes.some((size) => size > 0) &&
    !sizes.some((size) => size > FULL_TURN) &&
    'The phases were read as degrees, but are all small enough to be radians. Check their unit.'
  );
}

function steepNote({ convention: { verticalFrom }, reading, paths }: Evidence): string | false {
  return (
    !reading.verticalFrom &&
    paths.every(({ elevationDeg }) => elevationDeg > STEEP_DEG) &&
    `Read from the ${verticalFrom}, every path is more than ${STEEP_DEG}° up. Check that the angles are not from the ${verticalFrom === 'zenith' ? 'horizon' : 'zenith'}.`
  );
}

function repeatedNote({ headings, columns }: Evidence): string | false {
  const used = Object.values(columns).filter(Boolean) as Column[];
  const duplicate = headings.find((heading, index) =>
    used.some(
      (column) => column.index !== index && column.role === heading.role && column.side === heading.side,
    ),
  );
  return (
    duplicate !== undefined &&
    `${quoted(duplicate.text)} gives the same thing as an earlier column, and was ignored.`
  );
}

/** A sentence, or nothing. */
export function unusedColumns(headings: readonly Heading[]): string {
  const unused = headings.filter(({ role, text }) => (!role || role === 'complex') && text !== '');
  return unused.length > 0 ? `Not used: ${listedBriefly(unused.map(({ text }) => quoted(text)))}.` : '';
}

export function doubtsAbout(evidence: Evidence): ImportWarning[] {
  const { headings, columns, convention, reading, rows, paths, emptyLists } = evidence;
  const phaseless = paths.filter(({ phaseDeg }) => phaseDeg === null).length;
  const messages = {
    'no-gains':
      !columns.gain &&
      !columns.real &&
      `No column gives the gain, as power_db would, so every path has 0 dB. ${unusedColumns(headings)}`.trim(),
    'missing-phases':
      phaseless > 0 &&
      `The file has no phase for ${counted(phaseless, 'path')}, so phases are drawn from the seed.`,
    'maybe-radians': radiansNote(evidence),
    'small-phases': phaseNote(evidence),
    'steep-paths': steepNote(evidence),
    'negative-loss':
      columns.gain?.role === 'loss' &&
      paths.some(({ powerDb }) => powerDb > 0) &&
      `${quoted(columns.gain.text)} was read as a loss, and gives a gain above 0 dB. If it is a gain, name it gain_db.`,
    'side-unknown':
      reading.side === 'departure' &&
      !convention.side &&
      'The file has one set of angles, so the side changes nothing.',
    'repeated-column': repeatedNote(evidence),
    'behind-panel': behindNote(evidence),
    'zero-gain':
      rows.length > paths.length && `Left out: ${counted(rows.length - paths.length, 'path')} without power.`,
    'empty-links': emptyLists > 0 && `Left out: ${counted(emptyLists, 'channel')} with no paths.`,
  };
  return Object.entries(messages).flatMap(([code, message]) => (message ? { code, message } : []));
}
