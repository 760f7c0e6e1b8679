// What a user should check about a path list that could be read.

import { fromDb } from '../../numerics/scalars.ts';
import { counted, listedBriefly, withCommas } from '../../design/wording.ts';
import { listCount, type ListedPath, pathAt, pathCount, type PathLists } from '../../channels/path-lists.ts';
import { isBehind } from '../../channels/paths.ts';
import { quoted } from '../../encoding/refusals.ts';
import { type Doubt, doubtsIn } from '../doubt.ts';
import { describeEmpty, type EmptyChannels } from '../levels.ts';
import { NO_COLUMN } from '../reading.ts';
import { isAngle, isCoordinate, isGain } from '../roles.ts';
import { fieldNamed, MAST_END, sidesIn, usedFields } from './columns.ts';
import { angleUnitIn, type Convention, FULL_TURN } from './convention.ts';
import { AZIMUTH, PHASE, VERTICAL } from './figures.ts';
import { hasPhasesOfReflections, isRealPhase, type Understood } from './settled.ts';
import type { SourceRows } from './source-rows.ts';
import type { SourceField } from './sources.ts';

/** Its reading has what the file settled too. */
export interface Evidence extends Understood {
  fields: readonly SourceField[];
  table: SourceRows;
  lists: PathLists;
  empty: EmptyChannels;
}

type Found = Parameters<typeof doubtsIn>[0][string];

/** A base station seldom sees all its paths this far up. */
const STEEP_DEG = 45;

/** Even a power in dBm, or one that is relative to the strongest path, stays below this. */
const LOUD_DB = 30;

const TESTS = {
  behind: isBehind,
  steep: ({ elevationDeg }: ListedPath): boolean => elevationDeg > STEEP_DEG,
  amplified: ({ powerDb }: ListedPath): boolean => powerDb > 0,
  loud: ({ powerDb }: ListedPath): boolean => powerDb > LOUD_DB,
  phaseless: ({ phaseDeg }: ListedPath): boolean => phaseDeg === null,
  undelayed: ({ delayNs }: ListedPath): boolean => delayNs === undefined,
  real: ({ phaseDeg }: ListedPath): boolean => phaseDeg !== null && isRealPhase(phaseDeg),
};

/** How many paths pass each test, and the share of the power that is behind the panel. */
type Tally = Record<keyof typeof TESTS | 'all' | 'shareBehind', number>;

function tallyOf(lists: PathLists): Tally {
  const [all, tests] = [pathCount(lists), Object.values(TESTS)];
  const counts = tests.map(() => 0);
  let [power, powerBehind] = [0, 0];
  for (let index = 0; index < all; index++) {
    const path = pathAt(lists, index);
    for (let test = 0; test < tests.length; test++) if (tests[test](path)) counts[test]++;
    const own = fromDb(path.powerDb);
    power += own;
    if (isBehind(path)) powerBehind += own;
  }
  const passed = Object.keys(TESTS).map((name, test) => [name, counts[test]]);
  return { ...(Object.fromEntries(passed) as Tally), all, shareBehind: powerBehind / power };
}

const behindNote = ({ behind, all, shareBehind }: Tally, { side }: Convention): Found =>
  behind > 0 &&
  `${withCommas(behind)} of ${counted(all, 'path')}, with ${Math.round(100 * shareBehind) || 'under 1'}% of the power, ` +
    `${behind === 1 ? 'is' : 'are'} behind the panel, and will look like ${behind === 1 ? 'its mirror image' : 'their mirror images'} in front. ` +
    `If you did not expect that, check the bearing${side ? ', and whether the base station receives or transmits' : ''}.`;

/** Only a unit that nobody stated is doubted. */
function radiansNote({ columns: { azimuth, vertical }, convention, reading, extents }: Evidence): Found {
  const isAssumed =
    convention.angleUnit === 'degrees' &&
    !(reading.angleUnit ?? angleUnitIn(azimuth) ?? angleUnitIn(vertical));
  const areSmall = extents[AZIMUTH].reach <= FULL_TURN && extents[VERTICAL].reach <= FULL_TURN / 2;
  return (
    isAssumed &&
    areSmall && ['The angles were read as degrees, but are all small enough to be radians.', 'angleUnit']
  );
}

/** A tool's habit settles the unit, but a plain table's may come from numpy.angle. */
function phaseNote({ columns: { phase, vertical }, reading, extents }: Evidence): Found {
  if (!phase || vertical.tool?.habits.phaseUnit || (reading.phaseUnit ?? angleUnitIn(phase))) return false;
  const { reach } = extents[PHASE];
  return (
    reach > 0 &&
    reach <= FULL_TURN && [
      'The phases were read as degrees, but are all small enough to be radians.',
      'phaseUnit',
    ]
  );
}

const steepNote = ({ convention: { verticalFrom }, reading }: Evidence, { steep, all }: Tally): Found =>
  !reading.verticalFrom &&
  steep === all && [
    `Read from the ${verticalFrom}, every path is more than ${STEEP_DEG}° up. Check that the angles are not from the ${verticalFrom === 'zenith' ? 'horizon' : 'zenith'}.`,
    'verticalFrom',
  ];

/** Phases that are all 0° or 180° are those of reflections alone. One path's phase changes nothing. */
function carrierNote(evidence: Evidence, { all, phaseless, undelayed, real }: Tally): Found {
  const { columns, table, reading, lists, scene } = evidence;
  const { tool } = columns.vertical;
  if (reading.carrierPhaseGhz !== undefined || phaseless + undelayed > 0 || all === listCount(lists))
    return false;
  const isHabit =
    tool?.lacksCarrierPhase?.(table.gainAxes ?? [], true) ??
    (tool?.lags === 'surely' && hasPhasesOfReflections(evidence));
  if (!isHabit && real < all) return false;
  const cause =
    real === all
      ? 'Every phase is 0° or 180°, so the phases seem to lack'
      : `${tool?.name} may give phases without`;
  const ways = scene.carrierGhz
    ? [scene.carrierGhz, 0].map((ghz) => ['carrierPhaseGhz', String(ghz)] as const)
    : ['carrierPhaseGhz' as const];
  return [
    `${cause} the term exp(−j2π f τ) of each path’s delay, and then the paths add up wrongly. Give the carrier to add it, or 0 if they hold it.`,
    ...ways,
  ];
}

/** The positions may leave the side open, or show that the file has the wrong end's angles. */
function sideNote({ fields, convention: { side }, reading, scene: { mastEnd } }: Evidence): Found {
  if (!side || reading.side) return false;
  if (mastEnd)
    return (
      mastEnd !== MAST_END[side] &&
      `The positions show that the mast ${mastEnd === 'tx' ? 'transmits' : 'receives'}, so these angles of ${side} are the users’ and not the panel’s. Use the angles at the other end.`
    );
  return (
    sidesIn(fields).length > 1 &&
    fields.some(({ role, end }) => isCoordinate(role) && (end === 'tx' || end === 'rx')) && [
      'The positions do not show which end is the mast, so it was taken to receive.',
      'side',
    ]
  );
}

const lossNote = ({ columns: { gain }, convention }: Evidence, { loud, all }: Tally): Found =>
  gain &&
  gain.role !== 'field' &&
  convention.gainScale === 'db' &&
  2 * loud > all && [
    `${quoted(gain.text)} was read as a gain, but is far above 0 dB. If it is a loss, the weakest paths have become the strongest.`,
    ['gainScale', 'loss'],
  ];

/** Two angles with one number are one path of a row that has several. */
function stemNote({ fields, columns: { azimuth, vertical } }: Evidence): Found {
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

const signNote = ({ columns: { vertical, phase }, reading }: Evidence): Found =>
  phase &&
  vertical.tool?.lags === 'perhaps' &&
  !reading.phaseSign && [
    `${quoted(phase.text)} was taken as the gain’s phase, but may be its lag, which has the other sign.`,
    'phaseSign',
  ];

function repeatedNote({ fields, columns, reading }: Evidence): Found {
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
  const stated = isGain(role)
    ? 'gain'
    : (({ horizon: 'elevation', theta: 'zenith', phi: 'azimuth' } as Record<string, string>)[role] ?? role);
  return [
    `${quoted(text)} gives the same thing as ${quoted(twinOf(duplicate)?.text ?? '')}, and was ignored.`,
    ['columns', `${stated}=${nameAmong(fields, duplicate)}`],
  ];
}

/** The first few, as each needs a message of its own. */
function mergedDoubts({ fields, selection, columns, reading }: Evidence): Doubt[] {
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
    `${isDivided ? 'step' : 'link'}=${NO_COLUMN}`,
  ];
  return [{ code: 'maybe-several-channels', message, settings: ways.map((way) => ['columns', way]) }];
}

/** An unknown column may be the phase. */
function phaselessNote({ selection, columns, reading }: Evidence, { phaseless }: Tally): Found {
  if (phaseless === 0 || (!columns.phase && reading.columns?.phase !== undefined)) return false;
  const message = `The file has no phase for ${counted(phaseless, 'path')}, so phases are drawn from the seed.`;
  const mayHaveOne = !columns.phase && selection.gathered.repeats.some(({ varies }) => varies);
  return mayHaveOne ? [message, ['columns', 'phase=NAME'], ['columns', `phase=${NO_COLUMN}`]] : message;
}

function gainNote({ fields, columns, reading }: Evidence): Found {
  if (columns.gain || columns.real || columns.complex || reading.columns?.gain !== undefined) return false;
  const used = usedFields(columns).map(({ index }) => index);
  const others = fields
    .filter(({ index, role }) => !used.includes(index) && !isAngle(role))
    .map(({ text }) => quoted(text));
  const hint = others.length > 0 ? ` Not used: ${listedBriefly(others)}.` : '';
  return [
    `No column gives the gain, as power_db would, so every path has 0 dB.${hint}`,
    ['columns', 'gain=NAME'],
    ['columns', `gain=${NO_COLUMN}`],
  ];
}

export function doubtsAbout(evidence: Evidence): Doubt[] {
  const { table, columns, convention, reading, selection, lists, empty } = evidence;
  const tally = tallyOf(lists);
  const powerless = selection.rows.length - tally.all;
  const { gain, delay } = columns;
  return [
    ...mergedDoubts(evidence),
    ...doubtsIn({
      'no-gains': gainNote(evidence),
      'missing-phases': phaselessNote(evidence, tally),
      'missing-delays': delay &&
        tally.undelayed > 0 && [
          !table.misfits?.includes(delay.index)
            ? `${quoted(delay.text)} has no number for ${counted(tally.undelayed, 'path')}.`
            : `${quoted(delay.text)} differs in shape from the angles, so the paths have no delays.`,
          ['columns', `delay=${NO_COLUMN}`],
        ],
      'no-carrier-phase': carrierNote(evidence, tally),
      'phase-sign': signNote(evidence),
      'maybe-radians': radiansNote(evidence),
      'small-phases': phaseNote(evidence),
      'steep-paths': !radiansNote(evidence) && steepNote(evidence, tally),
      'negative-loss':
        convention.gainScale === 'loss' &&
        tally.amplified > 0 &&
        `${quoted(gain?.text ?? '')} was read as a loss, and gives a gain above 0 dB. If it is a gain, name it gain_db.`,
      'maybe-loss': lossNote(evidence, tally),
      'side-open': sideNote(evidence),
      'numbered-columns': stemNote(evidence),
      'side-unknown':
        reading.side === 'departure' &&
        !convention.side &&
        'The file has one set of angles, so the side changes nothing.',
      'repeated-column': repeatedNote(evidence),
      'behind-panel': behindNote(tally, convention),
      'zero-gain': powerless > 0 && `Left out: ${counted(powerless, 'path')} whose gain is zero or missing.`,
      'empty-links': describeEmpty(empty, 'with no paths'),
    }),
  ];
}
