import { Grid3x3 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { type Design, polarizationsOf } from '../../../design/design.ts';
import { withArray } from '../../../design/edits.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted } from '../../../design/wording.ts';
import { EXAMPLES, PRESETS, REAL_PANELS, STUDIES } from '../../../scenario/presets.ts';
import { type SavedDesign, scenarioFingerprint, splitSaved } from '../../../scenario/scenario.ts';
import { settleScenario } from '../../../scenario/settle.ts';
import { Button } from '../../controls/Button.tsx';
import { LabelledField, NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import { COUNT, type SpinOptions } from '../../controls/spin-button.ts';
import { describeCounts } from '../../workspace/explanations.ts';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { commitOrNotify, shownDesign, workspace } from '../../workspace/workspace-store.ts';
import { HardwareFields } from '../hardware/HardwareFields.tsx';
import { presetIn } from './preset-scenario.ts';
import { withPanel } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

const PRESET_GROUPS: Record<string, Record<string, SavedDesign>> = {
  'Examples, in your scenario': EXAMPLES,
  'Studies, with their own scenario': STUDIES,
  'Real panels, in your scenario': REAL_PANELS,
};

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

const SPACING: SpinOptions = { kind: 'unsigned', step: 0.05 };

function describePreset({ name, array }: Design): string {
  const { columns, rows, subarraySize, spacing, polarizations = 1 } = array;
  const size = `${columns} × ${rows}`;
  return [
    name.startsWith(size) ? name : `${name}, ${size}`,
    `M = ${subarraySize}`,
    `${spacing.horizontal}λ × ${spacing.vertical}λ`,
    counted(polarizations, 'polarization'),
    describeCounts(array)[1],
  ].join(', ');
}

function PresetSelect(): ReactNode {
  const scenario = useStore(workspace, (state) => state.scenario);
  const presets = useMemo(
    () =>
      Object.entries(PRESETS).map(([key, preset]) => {
        const saved = presetIn(scenario, preset);
        const hasScenario = scenarioFingerprint(settleScenario([saved])) === scenarioFingerprint(scenario);
        return { key, saved, design: splitSaved(saved).design, hasScenario };
      }),
    [scenario],
  );
  const chosen = useStore(workspace, (state) =>
    presets.find(({ design, hasScenario }) => hasScenario && isSameDesign(design, shownDesign(state))),
  );
  const open = (choice: string): void => {
    const preset = presets.find(({ key }) => key === choice);
    if (preset) workspace.openPreset(preset.saved);
  };
  return (
    <select
      aria-label="Preset"
      className="field truncate px-1"
      value={chosen?.key ?? ''}
      onChange={({ target }) => open(target.value)}
    >
      <option value="" hidden>
        Load a preset…
      </option>
      {Object.entries(PRESET_GROUPS).map(([label, group]) => (
        <optgroup key={label} label={label}>
          {Object.entries(group).map(([key, preset]) => (
            <option key={key} value={key}>
              {describePreset(preset)}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}

export function ArrayFields({ showElements }: { showElements: () => void }): ReactNode {
  const { array } = useDesignAsFarAs((design) => design.array);
  const { input, refusal } = useDesignForm<ArrayKey>(
    { ...array, ...array.spacing },
    (edited, { horizontal, vertical, ...sizes }) => {
      const { spacing } = edited.array;
      return withPanel(edited, {
        ...sizes,
        spacing: { horizontal: horizontal ?? spacing.horizontal, vertical: vertical ?? spacing.vertical },
      });
    },
  );
  return (
    <>
      <LabelledField label="Preset">
        <PresetSelect />
      </LabelledField>
      <div className="grid grid-cols-[1fr_1fr_1.12fr] gap-x-2 gap-y-1.5">
        <NumberField label="Columns" {...input('columns', COUNT)} />
        <NumberField label="Rows" {...input('rows', COUNT)} />
        <NumberField label="Subarray size" symbol="M" {...input('subarraySize', COUNT)} />
        <NumberField label="H spacing (λ)" {...input('horizontal', SPACING)} />
        <NumberField label="V spacing (λ)" {...input('vertical', SPACING)} />
        <SelectField
          label="Polarizations"
          value={String(polarizationsOf(array))}
          choices={{ 1: '1', 2: '2, at ±45°' }}
          onChange={(count) =>
            commitOrNotify((design) => withArray(design, { polarizations: count === '2' ? 2 : 1 }))
          }
        />
        <p className="text-muted col-span-full text-xs">{describeCounts(array).join(', ')}</p>
        <Refusal {...refusal} />
      </div>
      <div className="border-t pt-2">
        <HardwareFields array={array} />
      </div>
      <div className="flex justify-between border-t pt-2">
        <Button icon={Grid3x3} preventFocusOnPress onPress={showElements}>
          Phases and failed elements…
        </Button>
        <Button slot="close">Done</Button>
      </div>
    </>
  );
}
