import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { recordOf } from '../../../numerics/collections.ts';
import { AXES, type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { IconButton } from '../../controls/Button.tsx';
import { LabelledField, SelectField } from '../../controls/Field.tsx';
import { aboutPilotEnergy } from '../../workspace/explanations.ts';
import { useScenario } from '../../workspace/use-workspace.ts';
import { axisLabel } from '../chart.ts';
import { sweepFormStore } from './sweep-form-store.ts';
import { hasBudget, lackFor, variedAxes } from './sweep-form.ts';

function ListField({ axis, label, list }: { axis: Axis; label: string; list?: string }): ReactNode {
  return (
    <LabelledField label={label}>
      <input
        className="field"
        spellCheck={false}
        value={list ?? ''}
        onChange={({ target }) => sweepFormStore.vary(axis, target.value)}
      />
    </LabelledField>
  );
}

/** What the sweep varies: its axis, and any further lists, which give a curve for each value. */
export function ListFields(): ReactNode {
  const form = useStore(sweepFormStore);
  const { axis, lists } = form;
  const varied = variedAxes(form);
  const scenario = useScenario();
  const isBudgeted = hasBudget(form, scenario);
  const offered = AXES.filter((each) => each === axis || !lackFor(each, form, scenario));
  const labelsOf = (axes: readonly Axis[]): Partial<Record<Axis, string>> =>
    recordOf(axes, (each) => axisLabel(each, isBudgeted));
  return (
    <div className="grid gap-2">
      <div className="grid grid-cols-[minmax(0,5fr)_minmax(0,3fr)] gap-2">
        <SelectField
          label="Sweep over"
          value={axis}
          choices={labelsOf(offered)}
          onChange={sweepFormStore.chooseAxis}
        />
        <ListField axis={axis} label="Values" list={lists[axis]} />
      </div>
      {varied
        .filter((other) => other !== axis)
        .map((other) => (
          <div key={other} className="grid grid-cols-[minmax(0,1fr)_auto] items-end gap-1">
            <ListField axis={other} label={axisLabel(other, isBudgeted)} list={lists[other]} />
            <IconButton
              label={`Stop varying the ${AXIS_ROWS[other].name}`}
              icon={X}
              onPress={() => sweepFormStore.stopVarying(other)}
            />
          </div>
        ))}
      {varied.includes('pilots') && <p className="text-muted text-xs">{aboutPilotEnergy(isBudgeted)}</p>}
      <SelectField
        label="Also vary, with a curve for each value"
        value=""
        choices={{ '': 'Choose…', ...labelsOf(offered.filter((other) => !varied.includes(other))) }}
        onChange={(other) => other && sweepFormStore.vary(other)}
      />
    </div>
  );
}
