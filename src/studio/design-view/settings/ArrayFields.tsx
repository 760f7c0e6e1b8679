import { Grid3x3 } from 'lucide-react';
import type { ReactNode } from 'react';
import { polarizationsOf } from '../../../design/design.ts';
import { withArray } from '../../../design/edits.ts';
import { Button } from '../../controls/Button.tsx';
import { NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import { COUNT, type SpinOptions } from '../../controls/spin-button.ts';
import { describeCounts } from '../../workspace/explanations.ts';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { HardwareFields } from '../hardware/HardwareFields.tsx';
import { PanelPresets, StudyPresets } from './Presets.tsx';
import { withPanel } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

type ArrayKey = 'columns' | 'rows' | 'subarraySize' | 'horizontal' | 'vertical';

const SPACING: SpinOptions = { kind: 'unsigned', step: 0.05 };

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
      <StudyPresets />
      <h3 className="border-t pt-2 text-xs font-semibold">The panel alone, in your scenario</h3>
      <PanelPresets />
      <div className="grid grid-cols-3 gap-x-2 gap-y-1.5">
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
