// The design against the best fixed tilt. Users differ by far more than the two do, so both must count the same ones.

import { differenceOfPoints } from '../../experiments/pairing.ts';
import { differenceOf, type Measurement, measurementOf, type Probe } from './live-sweep.ts';

/** As it stood after so many users. */
function onFirst(measurement: Measurement, users: number): Measurement {
  const { sweep, headline, values, failure } = measurement;
  if (!sweep || values.length <= users) return measurement;
  const shortened = { ...sweep, plan: { ...sweep.plan, trials: users } };
  return {
    ...measurementOf({ ok: true, value: shortened }, headline, failure),
    share: users / sweep.plan.trials,
    isRunning: !failure,
  };
}

/** No figure runs ahead of the users that both the design and the fixed tilt have finished. */
export function onSameUsers(measured: Record<Probe, Measurement>): Record<Probe, Measurement> {
  const { design, fixed } = measured;
  if (!fixed.sweep || fixed.failure || design.failure) return measured;
  const users = Math.min(design.values.length, fixed.values.length);
  const isRunning = design.isRunning || fixed.isRunning;
  if (users === 0)
    return { ...measured, design: { ...design, isRunning }, fixed: { ...fixed, figures: null, isRunning } };
  const paired = Object.fromEntries(
    Object.entries(measured).map(([probe, each]) => [probe, onFirst(each, users)]),
  ) as typeof measured;
  return {
    ...paired,
    design: { ...paired.design, isRunning },
    fixed: { ...paired.fixed, isRunning },
  };
}

/** By the mean rate, which alone holds the shifter loss, or else by the loss. Null unless a 95% interval shows it. */
export function winnerOf({ design, fixed }: Record<Probe, Measurement>): 'design' | 'fixed' | null {
  if (!design.sweep || !fixed.sweep || !design.figures || !fixed.figures) return null;
  const [rival, own] = [fixed.sweep, design.sweep].map((sweep) => ({ sweep, point: sweep.points[0] }));
  const [least, most] = differenceOfPoints(rival, own, 'rates')?.ci95 ?? [0, 0];
  if (least > 0) return 'design';
  return most < 0 || (differenceOf(fixed, design)?.ci95[0] ?? 0) > 0 ? 'fixed' : null;
}
