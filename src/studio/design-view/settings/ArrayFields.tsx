import { Grid3x3 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { elementCount, chainCount, type Design } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted } from '../../../design/wording.ts';
import { Button } from '../../controls/Button.tsx';
import { LabelledField, NumberField, Refusal } from '../../controls/Field.tsx';
import { COUNT, type SpinOptions } from '../../controls/spin-button.ts';
import { EXAMPLES, REAL_PANELS } from '../../../scenario/presets.ts';
import { useDesignAsFarAs, useScenario } from '../../workspace/use-workspace.ts';
import { stretchedTo } from '../../workspace/work.ts';
import { openDesign, shownDesign, workspace } from '../../workspace/workspace-store.ts';
import { HardwareFields } from '../hardware/HardwareFields.tsx';
import { withPanel } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

const PRESETS = Object.values({ ...EXAMPLES, ...REAL_PANELS });

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

const SPACING: SpinOptions = { kind: 'unsigned', step: 0.05 };

function describePreset({ name, array: { columns, rows, subarraySize, spacing } }: Design): string {
  const size = `${columns} × ${rows}`;
  return `${name}${name.startsWith(size) ? '' : `, ${size}`}, M = ${subarraySize}, ${spacing.horizontal}λ × ${spacing.vertical}λ`;
}

const options = (presets: readonly Design[]): ReactNode =>
  presets.map((preset) => (
    <option key={preset.name} value={PRESETS.indexOf(preset)}>
      {describePreset(preset)}
    </option>
  ));

function PresetSelect(): ReactNode {
  const { elevationRangeDeg, azimuthRangeDeg } = useScenario();
  // A preset is a panel, so the users stay where they are.
  const presets = useMemo(
    () => PRESETS.map((preset) => stretchedTo(preset, { elevationRangeDeg, azimuthRangeDeg })),
    [elevationRangeDeg, azimuthRangeDeg],
  );
  const index = useStore(workspace, (state) =>
    presets.findIndex((preset) => isSameDesign(preset, shownDesign(state))),
  );
  return (
    <select
      aria-label="Preset"
      className="field px-1"
      value={index}
      onChange={({ target }) =>
        openDesign({ ...presets[Number(target.value)], scenario: workspace.getState().scenario })
      }
    >
      <option value={-1} hidden>
        Load a preset…
      </option>
      <optgroup label="Examples">{options(Object.values(EXAMPLES))}</optgroup>
      <optgroup label="Real panels, one polarization">{options(Object.values(REAL_PANELS))}</optgroup>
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
        <p className="text-muted self-end text-xs whitespace-nowrap">
          {counted(elementCount(array), 'antenna')}
          <br />
          {counted(chainCount(array), 'RF chain')}
        </p>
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
