import type { ReactNode } from 'react';
import { range } from '../../../numerics/scalars.ts';
import type { AntennaArray } from '../../../design/design.ts';
import { withArray } from '../../../design/edits.ts';
import { SelectField } from '../../controls/Field.tsx';
import { commitOrNotify } from '../../workspace/workspace-store.ts';

const USUAL_PHASE_BITS = range(8).map((index) => index + 1);
const ELEMENT_NAMES: Record<AntennaArray['element'], string> = {
  isotropic: 'Isotropic',
  tr38901: 'TR 38.901',
};

export function HardwareFields({ array: { phaseBits, element } }: { array: AntennaArray }): ReactNode {
  const counts = [...USUAL_PHASE_BITS, phaseBits ?? 1].map((count) => [count, String(count)] as const);
  return (
    <div className="flex justify-between gap-1">
      <SelectField
        label="Phase bits"
        isInline
        value={String(phaseBits ?? 0)}
        choices={{ 0: 'Ideal', ...Object.fromEntries(counts) }}
        onChange={(bits) =>
          commitOrNotify((design) => withArray(design, { phaseBits: Number(bits) || null }))
        }
      />
      <SelectField
        label="Element"
        isInline
        value={element}
        choices={ELEMENT_NAMES}
        onChange={(chosen) => commitOrNotify((design) => withArray(design, { element: chosen }))}
      />
    </div>
  );
}
