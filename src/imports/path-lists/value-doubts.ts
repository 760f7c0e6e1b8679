// What a user should check about the values of a path list that could be read.

import { fromDb } from '../../numerics/scalars.ts';
import { counted, withCommas } from '../../design/wording.ts';
import { listCount, type ListedPath, pathAt, pathCount, type PathLists } from '../../channels/path-lists.ts';
import { isBehind } from '../../channels/paths.ts';
import { quoted } from '../../encoding/refusals.ts';
import { CARRIER_TERM_ADVICE, type Doubt, doubtsIn, type PossibleDoubt } from '../doubt.ts';
import { angleUnitIn } from '../headings.ts';
import { describeEmpty, type EmptyChannels } from '../levels.ts';
import { WITHOUT_COLUMN } from '../reading.ts';
import { FULL_TURN } from '../roles.ts';
import type { Convention } from './convention.ts';
import { AZIMUTH, PHASE, VERTICAL } from './figures.ts';
import { hasPhasesOfReflections, isRealPhase, type Understood } from './settled.ts';
import type { SourceRows } from './source-rows.ts';

/** Here the reading includes the settings that the file settled. */
interface Evidence extends Understood {
  table: SourceRows;
  lists: PathLists;
  empty: EmptyChannels;
}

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
type PathCounts = Record<keyof typeof TESTS | 'all' | 'shareBehind', number>;

function countPaths(lists: PathLists): PathCounts {
  const all = pathCount(lists);
  const tests = Object.values(TESTS);
  const totals = tests.map(() => 0);
  let power = 0;
  let powerBehind = 0;
  for (let index = 0; index < all; index++) {
    const path = pathAt(lists, index);
    for (let test = 0; test < tests.length; test++) if (tests[test](path)) totals[test]++;
    const own = fromDb(path.powerDb);
    power += own;
    if (isBehind(path)) powerBehind += own;
  }
  const passed = Object.keys(TESTS).map((name, test) => [name, totals[test]]);
  return { ...(Object.fromEntries(passed) as PathCounts), all, shareBehind: powerBehind / power };
}

const behindNote = ({ behind, all, shareBehind }: PathCounts, { side }: Convention): PossibleDoubt =>
  behind > 0 &&
  `${withCommas(behind)} of ${counted(all, 'path')}, with ${Math.round(100 * shareBehind) || 'under 1'}% of the power, ` +
    `${behind === 1 ? 'is' : 'are'} behind the panel, and will look like ${behind === 1 ? 'its mirror image' : 'their mirror images'} in front. ` +
    `If you did not expect that, check the bearing${side ? ', and whether the base station receives or transmits' : ''}.`;

/** Only a unit that nobody stated is doubted. */
function radiansNote({
  columns: { azimuth, vertical },
  convention,
  reading,
  extents,
}: Evidence): PossibleDoubt {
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
function phaseNote({ columns: { phase, vertical }, reading, extents }: Evidence): PossibleDoubt {
  if (!phase || vertical.tool?.defaultUnits.phaseUnit || (reading.phaseUnit ?? angleUnitIn(phase)))
    return false;
  const { reach } = extents[PHASE];
  return (
    reach > 0 &&
    reach <= FULL_TURN && [
      'The phases were read as degrees, but are all small enough to be radians.',
      'phaseUnit',
    ]
  );
}

const steepNote = (
  { convention: { verticalFrom }, reading }: Evidence,
  { steep, all }: PathCounts,
): PossibleDoubt =>
  !reading.verticalFrom &&
  steep === all && [
    `Read from the ${verticalFrom}, every path is more than ${STEEP_DEG}° up. Check that the angles are not from the ${verticalFrom === 'zenith' ? 'horizon' : 'zenith'}.`,
    'verticalFrom',
  ];

/** Phases that are all 0° or 180° are those of reflections alone. One path's phase changes nothing. */
function carrierNote(evidence: Evidence, { all, phaseless, undelayed, real }: PathCounts): PossibleDoubt {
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
  return [`${cause} ${CARRIER_TERM_ADVICE}`, ...ways];
}

const lossNote = ({ columns: { gain }, convention }: Evidence, { loud, all }: PathCounts): PossibleDoubt =>
  gain &&
  gain.role !== 'field' &&
  convention.gainScale === 'db' &&
  2 * loud > all && [
    `${quoted(gain.text)} was read as a gain, but is far above 0 dB. If it is a loss, the weakest paths have become the strongest.`,
    ['gainScale', 'loss'],
  ];

const signNote = ({ columns: { vertical, phase }, reading }: Evidence): PossibleDoubt =>
  phase &&
  vertical.tool?.lags === 'perhaps' &&
  !reading.phaseSign && [
    `${quoted(phase.text)} was taken as the gain’s phase, but may be its lag, which has the other sign.`,
    'phaseSign',
  ];

/** An unknown column may be the phase. */
function phaselessNote({ selection, columns, reading }: Evidence, { phaseless }: PathCounts): PossibleDoubt {
  if (phaseless === 0 || (!columns.phase && reading.columns?.phase !== undefined)) return false;
  const message = `The file has no phase for ${counted(phaseless, 'path')}, so phases are drawn from the seed.`;
  const mayHaveOne = !columns.phase && selection.gathered.repeats.some(({ varies }) => varies);
  return mayHaveOne ? [message, ['columns', 'phase=NAME'], ['columns', `phase=${WITHOUT_COLUMN}`]] : message;
}

export function doubtsAboutValues(evidence: Evidence): Doubt[] {
  const { table, columns, convention, selection, lists, empty } = evidence;
  const counts = countPaths(lists);
  const powerless = selection.rows.length - counts.all;
  const { gain, delay } = columns;
  return doubtsIn({
    'missing-phases': phaselessNote(evidence, counts),
    'missing-delays': delay &&
      counts.undelayed > 0 && [
        !table.misfits?.includes(delay.index)
          ? `${quoted(delay.text)} has no number for ${counted(counts.undelayed, 'path')}.`
          : `${quoted(delay.text)} differs in shape from the angles, so the paths have no delays.`,
        ['columns', `delay=${WITHOUT_COLUMN}`],
      ],
    'no-carrier-phase': carrierNote(evidence, counts),
    'phase-sign': signNote(evidence),
    'maybe-radians': radiansNote(evidence),
    'small-phases': phaseNote(evidence),
    'steep-paths': !radiansNote(evidence) && steepNote(evidence, counts),
    'negative-loss':
      convention.gainScale === 'loss' &&
      counts.amplified > 0 &&
      `${quoted(gain?.text ?? '')} was read as a loss, and gives a gain above 0 dB. If it is a gain, name it gain_db.`,
    'maybe-loss': lossNote(evidence, counts),
    'behind-panel': behindNote(counts, convention),
    'zero-gain': powerless > 0 && `Left out: ${counted(powerless, 'path')} whose gain is zero or missing.`,
    'empty-links': describeEmpty(empty, 'with no paths'),
  });
}
