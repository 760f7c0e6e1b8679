// What the runs are called. A default name says what was compared, and never what the plot shows, which can change.

import { groupedBy } from '../../numerics/collections.ts';
import { beamName } from '../../design/beams.ts';
import { counted, listed, rangeText } from '../../design/wording.ts';
import { contenderTitle, FOR_PATHS } from '../../estimation/registry.ts';
import { matters } from '../../scenario/scenario.ts';
import { FIXED_KEYS, isRangeKey, SETTINGS } from '../../scenario/settings.ts';
import { AXES, type Axis, AXIS_ROWS } from '../../experiments/axes.ts';
import type { Point, Sweep } from '../../experiments/sweep.ts';
import { formatNumberList } from '../../flags/number-list.ts';
import type { StoredRun } from '../../documents/run-record.ts';
import { BEAM_TITLES, channelTitle, valueText } from '../workspace/titles.ts';
import { titleAlong } from './result/curves.ts';

const distinct = ({ points }: Sweep, textOf: (point: Point) => string): string[] => [
  ...new Set(points.map(textOf)),
];

const estimatorsOf = (sweep: Sweep): string[] =>
  distinct(sweep, ({ setup }) => contenderTitle(setup.estimator ?? FOR_PATHS));
const beamsOf = (sweep: Sweep): string[] => distinct(sweep, (point) => titleAlong(point, 'beam'));

/** "GW-SC-VBI and OMP over SNR and number of paths, 2 beams" */
export function defaultTitle(sweep: Sweep, axis: Axis): string {
  const { plan, points } = sweep;
  const estimators = estimatorsOf(sweep);
  const swept = [...new Set([axis, ...AXES])].filter((each) => plan[each].length > 1);
  const subject = estimators.length > 2 ? counted(estimators.length, 'estimator') : listed(estimators, 'and');
  const names = swept.map((each) => AXIS_ROWS[each].name);
  const place = swept.length > 0 ? `over ${listed(names, 'and')}` : `at ${titleAlong(points[0], axis)}`;
  const beams = plan.beams.map(beamName).filter((beam, _, all) => all.length > 1 || beam !== 'group-wise');
  return [
    `${subject} ${place}`,
    ...(beams.length > 1 ? [counted(beams.length, 'beam')] : beams.map((beam) => BEAM_TITLES[beam])),
    ...(plan.designs.length > 1 ? [counted(plan.designs.length, 'design')] : []),
  ].join(', ');
}

/** Describes one property of a sweep. The text is empty where the property does not apply. */
type Fact = (sweep: Sweep) => string;

const valuesAlong =
  (axis: Axis): Fact =>
  ({ plan, points }) => {
    if (plan[axis].length > 1) return `${AXIS_ROWS[axis].name} ${formatNumberList(plan[axis])}`;
    return points[0].at[axis] === null && axis !== 'phaseBits' ? '' : titleAlong(points[0], axis);
  };

const FIXED_SETTINGS = FIXED_KEYS.map((key): Fact => ({ points }) => {
  const { scenario } = points[0].setup;
  if (!matters(scenario, key) || scenario[key] === null) return '';
  return isRangeKey(key)
    ? `${SETTINGS[key].name} ${rangeText(scenario[key])}`
    : SETTINGS[key].describe(valueText(scenario[key]));
});

/** The properties in which two runs may differ, with the most informative first. */
const FACTS: readonly Fact[] = [
  ({ plan }) => channelTitle(plan.channel),
  ({ plan }) => plan.designs.map(({ name }) => name).join(' / '),
  (sweep) => estimatorsOf(sweep).join(' / '),
  (sweep) => beamsOf(sweep).join(' / '),
  ...AXES.map(valuesAlong),
  ...FIXED_SETTINGS,
  ({ plan }) => `seed ${plan.seed}`,
  ({ plan }) => counted(plan.trials, 'trial'),
];

type Titled = Pick<StoredRun, 'title' | 'sweep' | 'startedAt'> & { id: string };

/** Appends the first fact in which runs of one name differ, until each name is unique. Identical runs are numbered. */
function toldApart(runs: readonly Titled[], name: string): [id: string, name: string][] {
  if (runs.length === 1) return [[runs[0].id, name]];
  const telling = FACTS.find((fact) => runs.some(({ sweep }) => fact(sweep) !== fact(runs[0].sweep)));
  if (!telling)
    return runs
      .toSorted((a, b) => a.startedAt - b.startedAt)
      .map(({ id }, place) => [id, `${name} (${place + 1})`]);
  return groupedBy(runs, ({ sweep }) => telling(sweep)).flatMap((alike) =>
    toldApart(alike, [name, telling(alike[0].sweep)].filter(Boolean).join(', ')),
  );
}

/** A unique name for each run, keyed by the run's id. */
export const defaultNames = (runs: readonly Titled[]): Record<string, string> =>
  Object.fromEntries(
    groupedBy(runs, ({ title }) => title).flatMap((alike) => toldApart(alike, alike[0].title)),
  );

/** The user's name for each run, or else its default name, keyed by the run's id. */
export function runNames(runs: readonly (Titled & Pick<StoredRun, 'name'>)[]): Record<string, string> {
  const defaults = defaultNames(runs);
  return Object.fromEntries(runs.map(({ id, name }) => [id, name || defaults[id]]));
}
