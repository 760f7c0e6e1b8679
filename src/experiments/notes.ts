import { deepEqual } from 'fast-equals';
import { sum } from '../numerics/scalars.ts';
import { type BeamName, isOwnBeam, isRival } from '../design/beams.ts';
import { coveredElevationDeg, groupCount } from '../design/design.ts';
import { withGrouping } from '../design/edits.ts';
import { movedLocks } from '../design/locks.ts';
import { counted, listed, rangeText } from '../design/wording.ts';
import { analyzeGrouping } from '../metrics/analysis.ts';
import type { DesignWarning } from '../metrics/warnings.ts';
import { isMiscalibrated } from '../channels/calibration.ts';
import { shareOutside } from '../channels/elevation-profile.ts';
import { ESTIMATORS } from '../estimation/registry.ts';
import { modelOf } from '../scenario/channel-models.ts';
import {
  appliesTo,
  lacksContent,
  type LevelDoubt,
  levelDoubts,
  secondPortWarning,
} from '../scenario/channel.ts';
import { delayAliasWarning, MORE_ENERGY } from '../scenario/over-band.ts';
import { powerProfile } from '../scenario/power-profile.ts';
import { sectorOf } from '../scenario/scenario.ts';
import { RANGE_KEYS } from '../scenario/settings.ts';
import { MOST_ORACLE_PATHS, oracleTrials } from './limits.ts';
import { leadsWithLoss, type SweepPlan } from './plan.ts';
import { scenarioNote, servingNotes, servingNotesOnFigures } from './serving-notes.ts';
import { type SweepPoint, valuesOf } from './summary.ts';
import { hasExactAliases, scenarioAt, type Sweep } from './sweep.ts';
import { REGROUPING_NOTE, regroups, variantsToRegroup } from './variants.ts';

/** From here up, about one trial in 1,000 is an outlier that is large enough to move the mean. */
const HIGH_SNR_DB = 20;

const FAULTS: Record<DesignWarning['code'] | 'locks-moved', string> = {
  'elevation-alias': 'a sub-interval holds an alias, which more groups or smaller subarrays would cure',
  'azimuth-alias': 'two azimuths look alike to a group',
  'srl-exceeded': 'no grouping was found within the SRL limits',
  'group-too-small': 'a group has too few columns to resolve two paths',
  'locks-moved': 'locked columns have changed their group',
};

/** Says which sector the users fill, where several designs are compared on the sparse channel. */
function sectorNote(plan: SweepPlan): string | false {
  const sectors = plan.designs.map((design) => sectorOf(design, plan));
  if (!appliesTo(plan.channel, 'elevationRangeDeg') || sectors.length === 1) return false;
  if (sectors.some((sector) => !deepEqual(sector, sectors[0])))
    return 'Each design got users from its own sector, so their figures cannot be compared. Run the sweep again.';
  const [elevations, azimuths] = RANGE_KEYS.map((key) => rangeText(sectors[0][key]));
  return (
    RANGE_KEYS.some((key) => plan[key] !== null) &&
    `All designs get the same users. Their sector is ${elevations} in elevation, and ${azimuths} in azimuth.`
  );
}

function estimatorNote({ plan, points }: Sweep): string | false {
  if (plan.estimators === null)
    return 'The points with one pilot use Cluster-VBI, and those with several use GW-SC-VBI.';
  const onOnePilot = points.flatMap(({ at, setup }) => (at.pilots === 1 && setup.scenario.estimator) || []);
  return (
    modelOf(plan.channel).isClustered &&
    onOnePilot.some((id) => !ESTIMATORS[id].modelsClusters) &&
    'This channel has clusters of rays, which with one pilot only Cluster-VBI models.'
  );
}

function channelNote({ channel }: SweepPlan): string {
  const { file, ownPaths } = modelOf(channel);
  if (!file) return ownPaths ? 'Every trial has the same paths, with new noise.' : '';
  return file.count === 1
    ? 'Every trial has the file’s one channel, with new noise.'
    : `The trials take the file’s ${counted(file.count, 'channel')} in turn, and the interval holds for these alone.`;
}

function thinningNote({ channel, pilots }: SweepPlan): string | false {
  const held = modelOf(channel).file?.pilots ?? 1;
  return (
    pilots.some((count) => count < held) &&
    `The file has ${counted(held, 'pilot')}. Fewer are taken evenly from them, and one from the middle of the band.`
  );
}

/**
 * The note is about the design that misses the most power. It names that design if the designs cover different
 * elevations.
 */
function coverageNote(sweep: Sweep): string {
  const { plan, points } = sweep;
  if (lacksContent(plan.channel) || plan.beams.every(isRival)) return '';
  const scenario = scenarioAt(sweep, points[0]);
  const shares = plan.designs.map((each) =>
    shareOutside(each, powerProfile(each, { ...scenario, ...sectorOf(each, plan) })),
  );
  const most = Math.max(...shares);
  const design = plan.designs[shares.indexOf(most)];
  const outside = Math.round(100 * most);
  const areAlike = new Set(plan.designs.map((each) => coveredElevationDeg(each).join())).size === 1;
  const whose = areAlike ? '' : ` of “${design.name}”`;
  return outside > 0 ? `${outside}% of the power lies outside the covered elevations${whose}.` : '';
}

/** Why the channel never has a bound, and what that means for the oracle LMMSE. Empty if it may have one. */
function limitsNote(sweep: Sweep): string {
  const { channel } = sweep.plan;
  if (modelOf(channel).isCell)
    return 'A sweep of a cell leaves out the bound and the oracle LMMSE, as its users have hundreds of rays.';
  if (modelOf(channel).isMatrix) return 'There is no bound and no oracle LMMSE, as the paths are not known.';
  const trials = oracleTrials(scenarioAt(sweep, sweep.points[0]));
  if (trials === Infinity || lacksContent(channel)) return '';
  const oracle =
    trials > 0
      ? `the oracle LMMSE is the mean of the first ${trials} trials`
      : `no oracle LMMSE above ${counted(MOST_ORACLE_PATHS, 'path')} in a channel`;
  return `There is no bound for so many rays, and ${oracle}.`;
}

function regroupingNotes({ plan, groupings }: Sweep): string[] {
  if (!regroups(plan)) return [];
  const variants = variantsToRegroup(plan).map((variant, index) => ({
    place: [
      plan.groups.length > 0 && `G = ${groupCount(variant)}`,
      plan.subarraySize.length > 0 && `M = ${variant.array.subarraySize}`,
    ]
      .filter(Boolean)
      .join(' with '),
    codes: [
      ...analyzeGrouping(withGrouping(variant, groupings[index])).warnings.map(({ code }) => code),
      plan.designs.some(
        (design) => design.name === variant.name && movedLocks(design, groupings[index]).length > 0,
      ) && 'locks-moved',
    ],
  }));
  const faults = Object.entries(FAULTS).flatMap(([code, fault]) => {
    const faulty = variants.filter(({ codes }) => codes.includes(code));
    const places = new Set(faulty.map(({ place }) => place));
    return places.size > 0 ? `At ${listed([...places], 'and')}, ${fault}.` : [];
  });
  const edges =
    plan.groups.length > 0 ? ' The sub-intervals are even.' : ' G and the sub-intervals stay as they are.';
  const alike = plan.designs.length > 1 ? ' Designs that differ only in their grouping become the same.' : '';
  return [REGROUPING_NOTE + edges + alike, ...faults];
}

const usesGroupsUnder = (beams: readonly BeamName[], { points }: Sweep): boolean =>
  points.some(
    ({ at, setup: { scenario } }) =>
      beams.includes(at.beam) && scenario.estimator !== null && ESTIMATORS[scenario.estimator].usesGroups,
  );

/** How the sweep was made, where its settings do not say. These notes hold from its start. */
export function notesOnMethod(sweep: Sweep): string[] {
  const { plan, points } = sweep;
  return [
    ...regroupingNotes(sweep),
    sectorNote(plan),
    scenarioNote(plan),
    ...servingNotes(plan),
    plan.pilots.length > 1 && plan.userPowerDbm.length === 0 && MORE_ENERGY,
    thinningNote(plan),
    estimatorNote(sweep),
    [channelNote(plan), coverageNote(sweep), limitsNote(sweep)].filter(Boolean).join(' ') || false,
    usesGroupsUnder(['wide', 'random'], sweep) &&
      'The wide and the random beam have no groups, so under them GW-SC-VBI is SC-VBI.',
    usesGroupsUnder(['own'], sweep) && 'Your own beam has no groups, so under it GW-SC-VBI is SC-VBI.',
    plan.beams.some(isOwnBeam) &&
      points.some(({ at }) => at.phaseBits !== null) &&
      'Your own weights are used as they are, without the design’s phase bits.',
    points.some(({ setup }) => hasExactAliases(setup)) &&
      'Under a single beam, some elevations are exact aliases: no estimator can tell which holds the path, and there is no bound.',
    points.some(({ at }) => isMiscalibrated(at)) &&
      'The bound and the oracle LMMSE are those of a perfectly calibrated array.',
  ].filter((note): note is string => note !== false);
}

/** What `notesOnMethod` could not know from the start, such as why points lack a bound. */
export function notesOnFigures(sweep: Sweep, summaries: readonly SweepPoint[]): string[] {
  const lacking = sweep.points.filter(
    ({ setup }, index) => setup.withBound && summaries[index].trials > 0 && summaries[index].crbDb === null,
  );
  const ofServing = servingNotesOnFigures(sweep, summaries);
  if (lacking.length === 0 || limitsNote(sweep)) return ofServing;
  // At these points every trial has a bound, but the summary left out their mean.
  const beaten = lacking.filter(
    (point) =>
      point.setup.scenario.estimator === null && valuesOf(sweep, point, 'bounds').every(Number.isFinite),
  ).length;
  const unbounded = lacking.length - beaten;
  const where = (count: number): string => (count < summaries.length ? ` at ${counted(count, 'point')}` : '');
  return [
    ...ofServing,
    unbounded > 0 &&
      `There is no Cramér–Rao bound${where(unbounded)}: through these beams, some paths are too weak to detect, too close to resolve or too many, so it would bound nothing.`,
    beaten > 0 &&
      `The Cramér–Rao bound is left out${where(beaten)}, because your estimator beats it, as a trained one can, or because a few trials set it.`,
  ].filter((note) => note !== false);
}

/** The warning of the point with the most pilots, among those whose delays alias. */
function aliasedDelays({ points }: Sweep): string | false {
  const byPilots = points.toSorted((a, b) => b.at.pilots - a.at.pilots);
  const scenario = byPilots.find(({ setup }) => delayAliasWarning(setup.scenario))?.setup.scenario;
  return (scenario && delayAliasWarning(scenario)) ?? false;
}

export const levelDoubtsOf = ({ plan, points }: Sweep): LevelDoubt[] =>
  levelDoubts(
    plan.channel,
    plan.designs,
    points.some(({ setup }) => setup.scenario.userPowerDbm !== null),
  );

/** What limits the trust in the figures. */
export function cautions(sweep: Sweep, summaries: readonly SweepPoint[]): string[] {
  const { index, count } = sweep.shard;
  const failed = sum(summaries.map(({ failedTrials }) => failedTrials));
  const failure = sweep.points.find(({ tally }) => tally.failure)?.tally.failure;
  const dominated = summaries.filter((point) => point.dominated).length;
  const exact = summaries.filter(({ trials, nmseDb }) => trials > 0 && nmseDb === null).length;
  return [
    count > 1 && `This is shard ${index}/${count}. Merge all ${count} for the whole result.`,
    aliasedDelays(sweep),
    secondPortWarning(sweep.plan),
    ...levelDoubtsOf(sweep).map(({ message }) => message),
    failed > 0 &&
      `${counted(failed, 'trial')} failed, and each counts as 0 dB. One cause: ${failure ?? 'unknown.'}`,
    exact > 0 &&
      `At ${counted(exact, 'point')} every estimate is h itself, so the NMSE is −∞ dB and has no figure. Check that the estimator does not see the true channel.`,
    dominated > 0 &&
      `At ${counted(dominated, 'point')} (*) a few trials dominate the mean${leadsWithLoss(sweep.plan) ? ' NMSE' : ''}, so its interval cannot be trusted. Run more trials, or read the median.`,
    summaries.some(({ snrDb }) => snrDb >= HIGH_SNR_DB) &&
      `From about ${HIGH_SNR_DB} dB SNR, rare trials can set the mean. Until a run meets them, its interval is too narrow.`,
  ].filter((note) => note !== false);
}
