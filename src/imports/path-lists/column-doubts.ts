// What a user should check about the columns that a path list was read by.

import { listedBriefly } from '../../design/wording.ts';
import { quoted } from '../../encoding/refusals.ts';
import { type Doubt, doubtsIn, type PossibleDoubt } from '../doubt.ts';
import { NO_POSITIONS } from '../positions.ts';
import { type ColumnRole, namesPosition, WITHOUT_COLUMN } from '../reading.ts';
import { type FieldRole, isAngle, isCoordinate, isGain } from '../roles.ts';
import { fieldNamed, hasRowForEachUser, MAST_END, sidesIn, usedFields } from './columns.ts';
import type { Ports } from './description.ts';
import type { Understood } from './settled.ts';
import type { PathSource, SourceField } from './sources.ts';

interface Evidence extends Understood {
  source: PathSource;
  ports: Ports;
  hasPositions: boolean;
}

/** The positions may leave the side open, or show that the file has the wrong end's angles. */
function sideNote({
  source: { fields },
  convention: { side },
  reading,
  scene: { mastEnd },
}: Evidence): PossibleDoubt {
  if (!side || reading.side) return false;
  if (mastEnd)
    return (
      mastEnd !== MAST_END[side] &&
      `The positions show that the mast ${mastEnd === 'tx' ? 'transmits' : 'receives'}, so these angles of ${side} are the users’ and not the panel’s. Use the angles at the other end.`
    );
  return (
    sidesIn(fields).length > 1 &&
    fields.some(({ role, end }) => isCoordinate(role) && end) && [
      'The positions do not show whether the mast transmits, so it was taken to receive.',
      'side',
    ]
  );
}

/** Warns if both angles are numbered columns with the same number, and so only one of the several paths in each row. */
function stemNote({ source: { fields }, columns: { azimuth, vertical } }: Evidence): PossibleDoubt {
  const [first, second] = [azimuth, vertical].map(({ index }) =>
    fields.find(({ numbered }) => numbered?.includes(index)),
  );
  return (
    first &&
    second &&
    first !== second &&
    first.numbered?.indexOf(azimuth.index) === second.numbered?.indexOf(vertical.index) && [
      `${quoted(azimuth.text)} is one of several numbered columns. If each row is a user with several paths, name the columns without their numbers, as in ${quoted(first.text)}.`,
      'columns',
    ]
  );
}

/** What a user would call the field: its name, unless another has that too. */
const nameAmong = (fields: readonly SourceField[], { text, index }: SourceField): string =>
  fieldNamed(fields, text)?.index === index ? text : String(index + 1);

/** The roles that a user states under another name. */
const COLUMN_ROLE_OF: Partial<Record<FieldRole, ColumnRole>> = {
  horizon: 'elevation',
  theta: 'zenith',
  phi: 'azimuth',
};

function repeatedNote({ source: { fields }, columns, reading }: Evidence): PossibleDoubt {
  const used = usedFields(columns).filter(
    ({ role }) => isAngle(role) || isGain(role) || role === 'phase' || role === 'delay',
  );
  const twinOf = (field: SourceField): SourceField | undefined =>
    used.find(
      ({ index, role, side, port, numbered }) =>
        index !== field.index &&
        role === field.role &&
        side === field.side &&
        port === field.port &&
        !numbered === !field.numbered,
    );
  const duplicate = reading.columns ? undefined : fields.find(twinOf);
  if (!duplicate) return false;
  const { role = 'gain', text } = duplicate;
  const stated = isGain(role) ? 'gain' : (COLUMN_ROLE_OF[role] ?? role);
  return [
    `${quoted(text)} gives the same thing as ${quoted(twinOf(duplicate)?.text ?? '')}, and was ignored.`,
    ['columns', `${stated}=${nameAmong(fields, duplicate)}`],
  ];
}

/** Warns if an unused column repeats as a user's number would, so that several channels may have been merged. */
function mergedDoubts({ source: { fields }, selection, columns, reading }: Evidence): Doubt[] {
  const { link, step, path } = reading.columns ?? {};
  if (link !== undefined || step !== undefined || path !== undefined) return [];
  const { repeats } = selection.gathered;
  if (repeats.some(({ numbersThePaths }) => numbersThePaths)) return [];
  const suspects = repeats.filter(({ pattern }) => pattern);
  const [first] = [...suspects.filter(({ pattern }) => pattern === 'runs'), ...suspects];
  if (!first) return [];
  const text = nameAmong(fields, first.field);
  const names = listedBriefly(suspects.map(({ field }) => quoted(field.text)));
  const isDivided = columns.link.length > 0;
  const message =
    `The values of ${names} repeat, as a user’s number would, within rows that were taken for one channel. ` +
    'If those rows are several channels, say which column tells them apart.';
  const ways = [
    `${isDivided ? 'step' : 'link'}=${text}`,
    ...(first.pattern === 'cycles' ? [`path=${text}`] : []),
    `${isDivided ? 'step' : 'link'}=${WITHOUT_COLUMN}`,
  ];
  return [{ code: 'maybe-several-channels', message, settings: ways.map((way) => ['columns', way]) }];
}

function stampNote({ source: { fields }, columns, reading }: Evidence): PossibleDoubt {
  const stamp = fields.find(({ stampsEachRow }) => stampsEachRow);
  return (
    stamp &&
    !reading.columns?.step &&
    !hasRowForEachUser(columns) && [
      `${quoted(stamp.text)} differs in every row, and was not taken for the step. If each row is a channel of one path, say so.`,
      ['columns', `step=${nameAmong(fields, stamp)}`],
      ['columns', `step=${WITHOUT_COLUMN}`],
    ]
  );
}

function gainNote({ source: { fields }, columns, reading }: Evidence): PossibleDoubt {
  if (columns.gain || columns.real || columns.complex || reading.columns?.gain !== undefined) return false;
  const used = usedFields(columns).map(({ index }) => index);
  const others = fields
    .filter(({ index, role }) => !used.includes(index) && !isAngle(role))
    .map(({ text }) => quoted(text));
  const hint = others.length > 0 ? ` Not used: ${listedBriefly([...new Set(others)])}.` : '';
  return [
    `No column gives the gain, as power_db would, so every path has 0 dB.${hint}`,
    ['columns', 'gain=NAME'],
    ['columns', `gain=${WITHOUT_COLUMN}`],
  ];
}

export function doubtsAboutColumns(evidence: Evidence): Doubt[] {
  const { source, convention, reading, ports, hasPositions } = evidence;
  return [
    ...mergedDoubts(evidence),
    ...doubtsIn({
      'no-gains': gainNote(evidence),
      'row-stamps': stampNote(evidence),
      'side-open': sideNote(evidence),
      'numbered-columns': stemNote(evidence),
      'side-unknown':
        reading.side === 'departure' &&
        !convention.side &&
        'The file has one set of angles, so the side changes nothing.',
      'repeated-column': repeatedNote(evidence),
      'first-port': ports.isTwo &&
        !ports.takesBoth &&
        !reading.polarisation && [
          'The gains are there for two ports, and those of the first were taken. A design with two polarizations takes both.',
          'polarisation',
        ],
      'one-port':
        !ports.isTwo &&
        reading.polarisation &&
        'The paths have one gain each, so there is no polarization to choose.',
      'no-positions': !hasPositions && namesPosition(reading.columns) && NO_POSITIONS,
      'setting-ignored':
        source.table && reading.axes !== undefined && 'The file holds a table, so the axes were ignored.',
    }),
  ];
}
