import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { antennaCount, chainCount } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted } from '../../../design/wording.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { PRESETS } from '../../workspace/presets.ts';
import { useDesignAsFarAs, useScenario } from '../../workspace/use-workspace.ts';
import { stretchedTo } from '../../workspace/work.ts';
import { openDesign, shownDesign, workspace } from '../../workspace/workspace-store.ts';
import { withPanel } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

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
      className="field w-40"
      value={index}
      onChange={({ target }) =>
        openDesign({ ...presets[Number(target.value)], scenario: workspace.getState().scenario })
      }
    >
      <option value={-1} hidden>
        Load a preset…
      </option>
      {PRESETS.map(({ name }, value) => (
        <option key={name} value={value}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function ArrayPanel(): ReactNode {
  const { array } = useDesignAsFarAs((design) => design.array);
  const { input, refusal } = useDesignForm<ArrayKey>((edited, { horizontal, vertical, ...sizes }) => {
    const { spacing } = edited.array;
    return withPanel(edited, {
      ...sizes,
      spacing: { horizontal: horizontal ?? spacing.horizontal, vertical: vertical ?? spacing.vertical },
    });
  });
  return (
    <Panel title="Array" tools={<PresetSelect />}>
      <div className="grid grid-cols-[1fr_1fr_1.12fr] gap-x-2 gap-y-1.5">
        <NumberField label="Columns" {...input('columns', array.columns)} />
        <NumberField label="Rows" {...input('rows', array.rows)} />
        <NumberField label="Subarray size" symbol="M" {...input('subarraySize', array.subarraySize)} />
        <NumberField label="H spacing (λ)" step={0.05} {...input('horizontal', array.spacing.horizontal)} />
        <NumberField label="V spacing (λ)" step={0.05} {...input('vertical', array.spacing.vertical)} />
        <p className="text-muted self-end text-xs whitespace-nowrap">
          {counted(antennaCount(array), 'antenna')}
          <br />
          {counted(chainCount(array), 'RF chain')}
        </p>
        <Refusal {...refusal} />
      </div>
    </Panel>
  );
}
