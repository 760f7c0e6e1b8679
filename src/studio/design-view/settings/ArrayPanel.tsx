import type { ReactNode } from 'react';
import { antennaCount, chainCount, type Design } from '../../../design/design.ts';
import { counted } from '../../../design/wording.ts';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { PRESETS } from '../../presets.ts';
import { agreeIn, openDesign, useDesignAsFarAs } from '../../stores/design-store.ts';
import { withPanel } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

const presetIndexOf = (design: Design): number =>
  PRESETS.findIndex((preset) => agreeIn(['array', 'beams', 'grouping'], preset, design));

function PresetSelect(): ReactNode {
  const index = presetIndexOf(useDesignAsFarAs(presetIndexOf));
  return (
    <select
      aria-label="Preset"
      className="field w-40"
      value={index}
      onChange={({ target }) => openDesign(PRESETS[Number(target.value)])}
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
