import type { ReactNode } from 'react';
import { range } from '../../../numerics/scalars.ts';
import { antennaCount, chainCount, type Design } from '../../../design/design.ts';
import { withArray } from '../../../design/edits.ts';
import { counted, listed } from '../../../design/wording.ts';
import { Field, NumberField, Refusal } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { PRESETS } from '../../presets.ts';
import { agreeIn, commitOrNotify, useDesign } from '../../stores/design-store.ts';
import { useDesignForm } from './use-design-form.ts';

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

const USUAL_PHASE_BITS = range(8).map((index) => index + 1);

function PresetSelect({ design }: { design: Design }): ReactNode {
  const index = PRESETS.findIndex((preset) => agreeIn(['array', 'beams', 'grouping'], preset, design));
  return (
    <select
      aria-label="Preset"
      className="field w-40"
      value={index}
      onChange={({ target }) => commitOrNotify(() => PRESETS[Number(target.value)])}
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

function PhaseBitsSelect({ bits }: { bits: number | null }): ReactNode {
  return (
    <Field label="Phase bits">
      <select
        className="field px-1"
        value={bits ?? 0}
        onChange={({ target }) =>
          commitOrNotify((design) => withArray(design, { phaseBits: Number(target.value) || null }))
        }
      >
        <option value={0}>Ideal</option>
        {[...new Set([...USUAL_PHASE_BITS, bits ?? 1])].map((count) => (
          <option key={count}>{count}</option>
        ))}
      </select>
    </Field>
  );
}

/** Settings that act on the figures, but that only a design file can change. */
function settingsFromFile({ array, constraints }: Design): string[] {
  return [
    array.failedElements.length > 0 && counted(array.failedElements.length, 'failed element'),
    array.element === 'tr38901' && 'the TR 38.901 element pattern',
    constraints.lockedColumns.length > 0 && counted(constraints.lockedColumns.length, 'locked column'),
  ].filter((setting) => setting !== false);
}

export function ArrayPanel(): ReactNode {
  const design = useDesign();
  const { array } = design;
  const { input, refusal } = useDesignForm<ArrayKey>((edited, { horizontal, vertical, ...sizes }) => {
    const { spacing } = edited.array;
    return withArray(edited, {
      ...sizes,
      spacing: { horizontal: horizontal ?? spacing.horizontal, vertical: vertical ?? spacing.vertical },
    });
  });
  const fromFile = settingsFromFile(design);
  return (
    <Panel title="Array" className="gap-2!" tools={<PresetSelect design={design} />}>
      <div className="grid grid-cols-3 gap-2">
        <NumberField label="Columns" {...input('columns', array.columns)} />
        <NumberField label="Rows" {...input('rows', array.rows)} />
        <NumberField label="Subarray size" {...input('subarraySize', array.subarraySize)} />
        <NumberField label="H spacing (λ)" step={0.05} {...input('horizontal', array.spacing.horizontal)} />
        <NumberField label="V spacing (λ)" step={0.05} {...input('vertical', array.spacing.vertical)} />
        <PhaseBitsSelect bits={array.phaseBits} />
        <Refusal {...refusal} />
      </div>
      <p className="text-muted text-xs">
        {counted(antennaCount(array), 'antenna')} · {counted(chainCount(array), 'RF chain')}
        {fromFile.length > 0 && `. The file also sets ${listed(fromFile, 'and')}.`}
      </p>
    </Panel>
  );
}
