import type { ReactNode } from 'react';
import { recordOf } from '../../../numerics/collections.ts';
import { AXES } from '../../../experiments/axes.ts';
import { FIGURE_KEYS, FIGURES } from '../../../experiments/measures.ts';
import type { SweepPoint } from '../../../experiments/summary.ts';
import { SelectField } from '../../controls/Field.tsx';
import { axisLabel } from '../chart.ts';
import { runStore } from '../run-store.ts';
import type { Run } from '../run.ts';

/** Chooses what goes along the plot's two axes. `summaries` covers all the runs in the plot. */
export function PlotFields({ run, summaries }: { run: Run; summaries: readonly SweepPoint[] }): ReactNode {
  const { sweep, axis, quantity } = run;
  // A cell has no bound, and an older result lacks the newer figures.
  const quantities = FIGURE_KEYS.filter(
    (key) => key === quantity || summaries.some((point) => point.trials === 0 || point[key] !== null),
  );
  const swept = AXES.filter((each) => each === axis || sweep.plan[each].length > 1);
  return (
    <>
      <SelectField
        label="Show"
        isInline
        value={quantity}
        choices={recordOf(quantities, (key) => FIGURES[key].plot.choice)}
        onChange={(chosen) => runStore.plot(run, { quantity: chosen })}
      />
      {swept.length > 1 && (
        <SelectField
          label="Against"
          isInline
          value={axis}
          choices={recordOf(swept, (each) => axisLabel(each, sweep.plan.userPowerDbm.length > 0))}
          onChange={(chosen) => runStore.plot(run, { axis: chosen })}
        />
      )}
    </>
  );
}
