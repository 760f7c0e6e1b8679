import { coveredInterval, type Design, groupCount, groupNumbers, subInterval } from '../design/design.ts';
import { GROUPS } from '../design/validation.ts';
import { subject } from '../design/wording.ts';
import { exceedsSrlLimit, type GroupMetrics } from './group-metrics.ts';
import { FEWEST_COLUMNS } from './resolution.ts';

export interface DesignWarning {
  code: 'elevation-alias' | 'azimuth-alias' | 'srl-exceeded' | 'group-too-small';
  message: string;
  /** The groups that it concerns. */
  groups: number[];
}

/** A sub-interval exactly one period wide, as with three groups on the paper's array, passes. */
const TIE_TOLERANCE = 1.001;
const ALIAS_LEVEL_DB = -0.5;

/** The chains of a column repeat every 1 / (M d_z) in sin(elevation). */
export function aliasPeriod({ array }: Design): number {
  return 1 / (array.subarraySize * array.spacing.vertical);
}

/** The fewest even sub-intervals that are free of aliases, or null if the panel cannot hold so many. */
export function fewestGroupsWithoutAlias(design: Design): number | null {
  const { low, high } = coveredInterval(design);
  const groups = Math.ceil((high - low) / (aliasPeriod(design) * TIE_TOLERANCE));
  return groups <= Math.min(GROUPS.max, design.array.columns) ? groups : null;
}

/** What to say about a single wide beam, if the covered elevations hold aliases under it. */
export function wideBeamAliasNote(design: Design): string | null {
  if (fewestGroupsWithoutAlias(design) === 1) return null;
  return `Under the wide beam, elevations ${aliasPeriod(design).toFixed(3)} apart in sine look alike, so a path may come back as its alias.`;
}

function elevationAlias(design: Design): DesignWarning {
  const period = aliasPeriod(design);
  const groups = groupNumbers(design).filter((group) => {
    const { low, high } = subInterval(design, group);
    return high - low > period * TIE_TOLERANCE;
  });
  const needed = fewestGroupsWithoutAlias(design);
  let cure = 'Use smaller subarrays, or cover less elevation.';
  if (needed !== null) {
    cure = needed > groupCount(design) ? `Use ${needed} or more groups.` : 'Make the sub-intervals even.';
  }
  const message =
    `${subject('Sub-interval', groups, 'is', 'are')} wider than the ${period.toFixed(3)} in sin(elevation) ` +
    `that ${design.array.subarraySize}-element subarrays can tell apart. ${cure}`;
  return { code: 'elevation-alias', message, groups };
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
  const spacingCure =
    design.array.spacing.horizontal > 0.5 ? ' Narrow the horizontal spacing or the azimuth range.' : '';
  return [
    elevationAlias(design),
    warning(
      'azimuth-alias',
      ({ pslDb }) => pslDb !== null && pslDb > ALIAS_LEVEL_DB,
      (groups) =>
        `${subject('Group', groups, 'has', 'have')} a side lobe within ${-ALIAS_LEVEL_DB} dB of the main lobe, so two azimuths look alike. ` +
        `Spread each group's columns irregularly over the panel.${spacingCure}`,
    ),
    warning(
      'srl-exceeded',
      exceedsSrlLimit,
      (groups) =>
        `${subject('Group', groups, 'resolves', 'resolve')} azimuth more coarsely than the SRL limit allows. ` +
        'Add columns near both ends of the panel, or optimise the grouping.',
    ),
    warning(
      'group-too-small',
      ({ columns }) => columns < FEWEST_COLUMNS,
      (groups) =>
        `${subject('Group', groups, 'has', 'have')} fewer than ${FEWEST_COLUMNS} columns, too few to resolve two paths, ` +
        `and so no SRL. Add columns${metrics.length > 1 ? ', or use fewer groups' : ''}.`,
    ),
  ].filter(({ groups }) => groups.length > 0);
}
