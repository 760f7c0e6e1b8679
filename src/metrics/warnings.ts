import { range, toDb } from '../numerics/scalars.ts';
import { type Design, groupCount, groupNumbers, isMeasuredObjective } from '../design/design.ts';
import { listed, numbered } from '../design/wording.ts';
import { aliasPeriod, excessWidth, fewestGroupsWithoutAlias } from './aliases.ts';
import { exceedsSrlLimit, type GroupMetrics } from './group-metrics.ts';
import { groupWavenumber } from './horizontal-ambiguity.ts';
import { FEWEST_COLUMNS } from './resolution.ts';
import { peakSideLobe, sideLobeRegion } from './side-lobes.ts';

/** A flaw that still lets the design run. */
export interface DesignWarning {
  code: 'elevation-alias' | 'azimuth-alias' | 'srl-exceeded' | 'group-too-small';
  message: string;
  /** The groups that it concerns. */
  groups: number[];
}

const ALIAS_LEVEL_DB = -0.5;
/** Only the paths in twice this share of a sub-interval then have an alias inside it. */
const SLIGHT_EXCESS = 0.05;

function elevationAlias(design: Design): DesignWarning {
  const groups = groupNumbers(design).filter((group) => excessWidth(design, group) > 0);
  const excess = Math.max(0, ...groups.map((group) => excessWidth(design, group)));
  const needed = fewestGroupsWithoutAlias(design);
  let cure = 'Use smaller subarrays, or cover less elevation.';
  if (needed !== null) {
    cure = needed > groupCount(design) ? `Use ${needed} or more groups.` : 'Make the sub-intervals even.';
  }
  const message =
    `${numbered('Sub-interval', groups, 'is', 'are')} wider than the ${aliasPeriod(design).toFixed(3)} in sin(elevation) ` +
    `that ${design.array.subarraySize}-element subarrays can tell apart. ${cure}` +
    (excess < SLIGHT_EXCESS
      ? ` The excess is only ${Number((100 * excess).toPrecision(1))}%, so few paths are affected: compare the NMSE.`
      : '');
  return { code: 'elevation-alias', message, groups };
}

function azimuthAliasMessage(design: Design, groups: readonly number[]): string {
  const region = sideLobeRegion(design);
  const allColumns = range(design.array.columns);
  // A lobe that the whole panel has too is one that every group must have.
  const hasGratingLobe = (group: number): boolean =>
    region !== null &&
    toDb(peakSideLobe(allColumns, groupWavenumber(design, group), region)) > ALIAS_LEVEL_DB;
  const grating = groups.filter(hasGratingLobe);
  const others = groups.filter((group) => !grating.includes(group));
  const sentences: string[] = [];
  if (grating.length > 0)
    sentences.push(
      `Columns ${design.array.spacing.horizontal} wavelengths apart have a grating lobe within the azimuth range, so two azimuths ` +
        'look alike under any grouping. Narrow the horizontal spacing or the azimuth range.',
    );
  if (others.length > 0)
    sentences.push(
      `${numbered('Group', others, 'has', 'have')} a side lobe within ${-ALIAS_LEVEL_DB} dB of the main lobe, so two azimuths look alike. ` +
        "Spread each group's columns irregularly over the panel.",
    );
  return sentences.join(' ');
}

const FAULTS: Record<DesignWarning['code'], string> = {
  'elevation-alias': 'elevation aliases',
  'azimuth-alias': 'azimuth aliases',
  'srl-exceeded': 'an SRL over its limit',
  'group-too-small': 'a tiny group',
};

/** Each warning's fault, in a few words. */
export const faultsIn = (warnings: readonly DesignWarning[]): string[] =>
  warnings.map(({ code }) => FAULTS[code]);

/** Trials that chose the design have weighed its faults already, so nothing may advise against it. */
export const isMeasuredBest = ({ optimization }: Design): boolean =>
  isMeasuredObjective(optimization?.objective);

/**
 * The note that replaces the warnings of a design that measured best. Null for any other design, or if there are no
 * warnings.
 */
export function acceptanceOf(design: Design, warnings: readonly DesignWarning[]): string | null {
  if (warnings.length === 0 || !isMeasuredBest(design)) return null;
  const figure = design.optimization?.objective === 'loss' ? 'beamforming loss' : 'error';
  return `Optimize chose this by its measured ${figure}, so it accepted ${listed(faultsIn(warnings), 'and')}.`;
}

export function designWarnings(design: Design, metrics: readonly GroupMetrics[]): DesignWarning[] {
  const warning = (
    code: DesignWarning['code'],
    applies: (figures: GroupMetrics) => boolean,
    describe: (groups: number[]) => string,
  ): DesignWarning => {
    const groups = metrics.filter(applies).map(({ group }) => group);
    return { code, message: describe(groups), groups };
  };
  return [
    elevationAlias(design),
    warning(
      'azimuth-alias',
      ({ pslDb }) => pslDb !== null && pslDb > ALIAS_LEVEL_DB,
      (groups) => azimuthAliasMessage(design, groups),
    ),
    warning(
      'srl-exceeded',
      exceedsSrlLimit,
      (groups) =>
        `${numbered('Group', groups, 'resolves', 'resolve')} azimuth more coarsely than the SRL limit allows. ` +
        'Add columns near both ends of the panel, or optimize the grouping.',
    ),
    warning(
      'group-too-small',
      ({ columns }) => columns < FEWEST_COLUMNS,
      (groups) =>
        `${numbered('Group', groups, 'has', 'have')} fewer than ${FEWEST_COLUMNS} columns, too few to resolve two paths, ` +
        `and so no SRL. Add columns${metrics.length > 1 ? ', or use fewer groups' : ''}.`,
    ),
  ].filter(({ groups }) => groups.length > 0);
}
