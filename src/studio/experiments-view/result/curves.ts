import { groupedBy, recordOf } from '../../../numerics/collections.ts';
import { beamName, isOwnBeam, isRival } from '../../../design/beams.ts';
import { CALIBRATED } from '../../../channels/calibration.ts';
import { contenderTitle, FOR_PATHS } from '../../../estimation/registry.ts';
import { AXES, type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { observationsKey } from '../../../experiments/pairing.ts';
import { type Coordinates, type Point, type Sweep, variedDimensions } from '../../../experiments/sweep.ts';
import type { TrialSetup } from '../../../experiments/trial.ts';
import { BEAM_TITLES, channelTitle, NO_BUDGET, valueText } from '../../workspace/titles.ts';

export type Dimension = keyof Coordinates;
/** A property in which a plot's curves may differ. */
export type Factor = Dimension | 'channel' | 'run';

export interface Curve {
  label: string;
  /** The curve's value of each factor, in words. All curves of a plot have the same factors. */
  factors: Partial<Record<Factor, string>>;
  /** Indices into the sweep's points, along the axis. */
  points: number[];
  /** Equal for curves with the same bound and oracle. */
  limitKey: string;
}

export const DIMENSIONS: readonly Dimension[] = ['beam', 'design', 'estimator', ...AXES];

function beamTitle({ beam, symbols }: TrialSetup): string {
  if (isRival(beam)) return beam === 'swept' ? `Sweep of ${symbols} tilts` : BEAM_TITLES[beam];
  const file = isOwnBeam(beam) && beam.fileName;
  return `${BEAM_TITLES[beamName(beam)]} beam${file ? ` (${file})` : ''}`;
}

export function titleAlong({ at, setup }: Point, dimension: Dimension): string {
  if (dimension === 'design') return at.design;
  if (dimension === 'beam') return beamTitle(setup);
  if (dimension === 'estimator') return contenderTitle(setup.estimator ?? FOR_PATHS);
  if (dimension === 'userPowerDbm' && at.userPowerDbm === null) return NO_BUDGET;
  // Only some channels have a number of paths or a site distance.
  if (dimension !== 'phaseBits' && at[dimension] === null) return channelTitle(setup.scenario.channel);
  return AXIS_ROWS[dimension].describe(valueText(at[dimension]));
}

/** The bound and the oracle are those of a calibrated array. */
const limitKeyOf = ({ setup }: Point): string =>
  observationsKey({ ...setup, scenario: { ...setup.scenario, ...CALIBRATED } });

/**
 * The sweep's points as curves along an axis. Lines that share their trials, such as the wide beam's for two
 * groupings, are twins and become one curve. A label names only what sets its curve apart within the sweep, and the
 * dimensions in `alsoNamed`, which set it apart from other runs.
 */
export function curvesOf({ plan, points }: Sweep, axis: Axis, alsoNamed: readonly Dimension[]): Curve[] {
  const lists = { beam: plan.beams, design: plan.designs, estimator: plan.estimators ?? [], ...plan };
  const dimensions = variedDimensions(plan).filter((each) => each !== axis);
  const keyOf = (index: number, of: readonly Dimension[]): string =>
    JSON.stringify(of.map((each) => points[index].at[each]));
  const tallyIds = new Map(points.map(({ tally }, index) => [tally, index]));
  const along = (index: number): number => points[index].at[axis] ?? Number.MAX_VALUE;
  const beamOf = (index: number): number => plan.beams.indexOf(points[index].setup.beam);
  const lines = groupedBy(
    [...points.keys()].sort((a, b) => beamOf(a) - beamOf(b)),
    (index) => keyOf(index, dimensions),
  );

  return groupedBy(lines, (line) => line.map((index) => tallyIds.get(points[index].tally)).join()).map(
    (twins) => {
      const [line] = twins;
      const parts = dimensions.flatMap((dimension) => {
        const titles = [...new Set(twins.map(([first]) => titleAlong(points[first], dimension)))];
        const isTelling =
          titles.length < lists[dimension].length ||
          (dimension === 'design' && points[line[0]].at.beam === 'group-wise');
        return isTelling ? titles.join(' / ') : [];
      });
      const shared = alsoNamed.filter((dimension) => !dimensions.includes(dimension));
      const titlesOf = (dimension: Dimension, indices = line): string =>
        [...new Set(indices.map((index) => titleAlong(points[index], dimension)))].join(' / ');
      const sorted = line.toSorted((a, b) => along(a) - along(b));
      return {
        label:
          [...shared.map((dimension) => titlesOf(dimension)), ...parts].join(', ') ||
          titlesOf(isRival(points[line[0]].at.beam) ? 'beam' : 'estimator'),
        factors: recordOf(DIMENSIONS, (dimension) => titlesOf(dimension, twins.flat())),
        points: sorted,
        limitKey: [limitKeyOf(points[sorted[0]]), ...sorted.map(along)].join(),
      };
    },
  );
}
