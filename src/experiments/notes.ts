import { sum } from '../numerics/scalars.ts';
import { coveredElevationDeg, type Design, groupCount } from '../design/design.ts';
import { withGrouping } from '../design/edits.ts';
import { counted, listed } from '../design/wording.ts';
import { analyzeGrouping } from '../metrics/analysis.ts';
import type { DesignWarning } from '../metrics/warnings.ts';
import type { CdlName } from '../channels/cdl.ts';
import { elevationProfile, shareOutside } from '../channels/elevation-profile.ts';
import type { ImportedChannels } from '../channels/imported.ts';
import type { SweepPoint } from './summary.ts';
import { hasExactAliases, type Sweep } from './sweep.ts';
import { REGROUPING_NOTE, regroups, variantsToRegroup } from './variants.ts';

/** From here up, about one trial in 1,000 is an outlier that is large enough to move the mean. */
const HIGH_SNR_DB = 20;

const FAULTS: Record<DesignWarning['code'], string> = {
  'elevation-alias': 'a sub-interval holds an alias, which more groups or smaller subarrays would cure',
  'azimuth-alias': 'two azimuths look alike to a group',
  'srl-exceeded': 'no grouping was found within the SRL limits',
  'group-too-small': 'a group has too few columns to resolve two paths',
};

/** The sparse channel's paths lie in each design's own sector, so designs that differ there get different ones. */
export function shareSector(designs: readonly Design[]): boolean {
  const sectors = designs.map((design) => [coveredElevationDeg(design), design.beams.azimuthRangeDeg].join());
  return new Set(sectors).size <= 1;
}

function modelNote(channel: CdlName | ImportedChannels): string {
  if (typeof channel === 'string') return 'This channel has clusters of rays, which only Cluster-VBI models.';
  return channel.count === 1
    ? 'Every trial has the file’s one channel, with new noise.'
    : `The trials take the file’s ${counted(channel.count, 'channel')} in turn, and the interval holds for these alone.`;
}

/** It is about the first design, which it names if another covers other elevations. */
function coverageNote(designs: readonly Design[], channel: CdlName | ImportedChannels): string {
  if (typeof channel !== 'string' && !channel.content) return '';
  const [design] = designs;
  const outside = Math.round(100 * shareOutside(design, elevationProfile(design, channel)));
  const areAlike = new Set(designs.map((each) => coveredElevationDeg(each).join())).size === 1;
  const whose = areAlike ? '' : ` of “${design.name}”`;
  return outside > 0 ? ` ${outside}% of the power lies outside the covered elevations${whose}.` : '';
}

/** What to know about the errors on a CDL or an imported channel. */
export const channelNote = (design: Design, channel: CdlName | ImportedChannels): string =>
  modelNote(channel) + coverageNote([design], channel);

function boundNote(channel: CdlName | ImportedChannels): string {
  if (typeof channel === 'string') return ' There is no bound for so many rays.';
  return channel.panel ? ' There is no bound, as the paths are not known.' : '';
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
    warnings: analyzeGrouping(withGrouping(variant, groupings[index])).warnings,
  }));
  const faults = Object.entries(FAULTS).flatMap(([code, fault]) => {
    const faulty = variants.filter(({ warnings }) => warnings.some((warning) => warning.code === code));
    const places = new Set(faulty.map(({ place }) => place));
    return places.size > 0 ? `At ${listed([...places], 'and')}, ${fault}.` : [];
  });
  const edges =
    plan.groups.length > 0 ? ' The sub-intervals are even.' : ' G and the sub-intervals stay as they are.';
  const alike = plan.designs.length > 1 ? ' Designs that differ only in their grouping become the same.' : '';
  return [REGROUPING_NOTE + edges + alike, ...faults];
}

/** How the sweep was made, where its settings do not say. These notes hold from its start. */
export function notesOnMethod(sweep: Sweep): string[] {
  const { plan, points } = sweep;
  return [
    ...regroupingNotes(sweep),
    plan.channel === 'sparse' &&
      !shareSector(plan.designs) &&
      'The designs cover different sectors, and each gets paths from its own.',
    plan.channel !== 'sparse' &&
      modelNote(plan.channel) + coverageNote(plan.designs, plan.channel) + boundNote(plan.channel),
    points.some(({ at }) => at.beam !== 'group-wise' && at.estimator.startsWith('gw-')) &&
      'The wide and the random beam have no groups, so under them GW-SC-VBI is SC-VBI.',
    points.some(({ setup, at }) => hasExactAliases(setup.design, at.beam)) &&
      'Under a single beam, some elevations are exact aliases: no estimator can tell which holds the path, and there is no bound.',
    points.some(({ at }) => at.phaseErrorDeg > 0 || at.gainErrorDb > 0) &&
      'The bound is that of a perfectly calibrated array.',
  ].filter((note) => note !== false);
}

/** What limits the trust in the figures. */
export function cautions(sweep: Sweep, summaries: readonly SweepPoint[]): string[] {
  const { index, count } = sweep.shard;
  const failed = sum(summaries.map(({ failedTrials }) => failedTrials));
  const failure = sweep.points.find(({ tally }) => tally.failure)?.tally.failure;
  const dominated = summaries.filter((point) => point.dominated).length;
  return [
    count > 1 && `This is shard ${index}/${count}. Merge all ${count} for the whole result.`,
    failed > 0 &&
      `${counted(failed, 'trial')} failed, and each counts as 0 dB. One cause: ${failure ?? 'unknown.'}`,
    dominated > 0 &&
      `At ${counted(dominated, 'point')} (*) a few trials dominate the mean, so its interval cannot be trusted. Run more trials, or read the median.`,
    summaries.some(({ snrDb }) => snrDb >= HIGH_SNR_DB) &&
      `From about ${HIGH_SNR_DB} dB SNR, rare trials can set the mean. Until a run meets them, its interval is too narrow.`,
  ].filter((note) => note !== false);
}
