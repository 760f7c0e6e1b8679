// From what a sweep is asked for, and from the designs' own scenarios, to its plan.

import { recordOf } from '../numerics/collections.ts';
import { type BeamName, chooseBeams, type OwnBeam } from '../design/beams.ts';
import { checked } from '../design/validation.ts';
import type { Contender } from '../estimation/registry.ts';
import { appliesTo } from '../scenario/channel.ts';
import { type SavedDesign, type Scenario, type ScenarioParts, splitSaved } from '../scenario/scenario.ts';
import { checkChannelIsHeld, settleScenario } from '../scenario/settle.ts';
import { isSweptKey, SETTING_KEYS, SWEPT_KEYS, type SweptKey } from '../scenario/settings.ts';
import { type Axis, DESIGN_AXIS_KEYS } from './axes.ts';
import { checkedPlan, type SweepPlan, type SweepSettings } from './plan.ts';

type ListKey = Axis | 'estimators';
type OneOrMany<List> = List | (List extends readonly (infer Item)[] ? Item : never);

/** One value may stand in place of a list, so a whole scenario is a request too. */
export type SweepRequest = {
  [Key in Exclude<keyof SweepSettings, 'beams' | 'userPowerDbm'>]?: Key extends ListKey
    ? OneOrMany<SweepSettings[Key]>
    : SweepSettings[Key];
} & {
  /** Null turns the link budget off. */
  userPowerDbm?: OneOrMany<readonly number[]> | null;
  /** Default `group-wise`. */
  beams?: OneOrMany<readonly BeamName[]>;
  /** It joins the beams as `own`. */
  ownBeam?: OwnBeam;
  /** Used if `estimators` is left out. */
  estimator?: Contender | null;
};

/** The scenario of the request's first point. */
function scenarioOf(designs: readonly SavedDesign[], request: SweepRequest): Scenario {
  const firstValue = (key: SweptKey): number | null | undefined =>
    request[key] === undefined ? undefined : ([request[key]].flat().at(0) ?? null);
  // The designs' own estimators count only if the request names none.
  const estimator = request.estimators === undefined && request.estimator === undefined ? undefined : null;
  return settleScenario(designs, {
    ...request,
    ...recordOf(SWEPT_KEYS, firstValue),
    estimator,
  } as ScenarioParts);
}

/** Throws an InputError if the request cannot work. A file of channels may be there by its label alone. */
export function planOnLabel(saved: readonly SavedDesign[], request: SweepRequest): SweepPlan {
  const designs = saved.map((each) => checked(splitSaved(each).design));
  const scenario = scenarioOf(saved, request);
  const { channel } = scenario;
  // A scenario may hold settings that its channel ignores, and these are dropped. A list of them is kept, so that the
  // plan refuses it.
  const settings = recordOf(SETTING_KEYS, (key) => {
    if (isSweptKey(key) && Array.isArray(request[key])) return request[key] as readonly number[];
    if (appliesTo(channel, key)) return isSweptKey(key) ? [scenario[key] ?? []].flat() : scenario[key];
  });
  const lists = recordOf(DESIGN_AXIS_KEYS, (key) =>
    request[key] === undefined ? undefined : [request[key]].flat(),
  );
  const estimators =
    request.estimators === undefined ? (request.estimator ?? scenario.estimator) : request.estimators;
  const { symbols, trials, seed } = request;
  return checkedPlan(designs, {
    ...({ ...settings, ...lists } as Partial<SweepSettings>),
    beams: chooseBeams(request.beams && [request.beams].flat(), request.ownBeam),
    estimators: estimators && [estimators].flat(),
    symbols,
    channel,
    trials,
    seed,
  });
}

/** For a sweep that is to run, and so needs the channels themselves. */
export function planSweep(saved: readonly SavedDesign[], request: SweepRequest): SweepPlan {
  const plan = planOnLabel(saved, request);
  checkChannelIsHeld(plan.channel);
  return plan;
}
