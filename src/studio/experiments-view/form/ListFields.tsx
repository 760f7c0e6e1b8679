import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { recordOf } from '../../../numerics/collections.ts';
import { MORE_ENERGY } from '../../../scenario/over-band.ts';
import { AXES, type Axis, AXIS_ROWS } from '../../../experiments/axes.ts';
import { IconButton } from '../../controls/Button.tsx';
import { LabelledField, SelectField } from '../../controls/Field.tsx';
import { sweepFormStore } from './sweep-form-store.ts';
import { variedAxes } from './sweep-form.ts';

const labelsOf = (axes: readonly Axis[]): Partial<Record<Axis, string>> =>
  recordOf(axes, (axis) => AXIS_ROWS[axis].label);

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
  return (
    <div className="grid gap-2">
      <SelectField
        label="Sweep over"
        value={axis}
        choices={labelsOf(AXES)}
        onChange={sweepFormStore.chooseAxis}
      />
      <ListField axis={axis} label="Values" list={lists[axis]} />
      {varied
        .filter((other) => other !== axis)
        .map((other) => (
          <div key={other} className="grid grid-cols-[minmax(0,1fr)_auto] items-end gap-1">
            <ListField axis={other} label={AXIS_ROWS[other].label} list={lists[other]} />
            <IconButton
              label={`Stop varying the ${AXIS_ROWS[other].name}`}
              icon={X}
              onPress={() => sweepFormStore.stopVarying(other)}
            />
          </div>
        ))}
      {varied.includes('pilots') && <p className="text-muted text-xs">{MORE_ENERGY}</p>}
      <SelectField
        label="Also vary, with a curve for each value"
        value=""
        choices={{ '': 'Choose…', ...labelsOf(AXES.filter((other) => !varied.includes(other))) }}
        onChange={(other) => other && sweepFormStore.vary(other)}
      />
    </div>
  );
}
