import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupCount } from '../../../design/design.ts';
import { withBeams, withEvenEdges, withGroupCount } from '../../../design/edits.ts';
import { GROUPS } from '../../../design/validation.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { commitOrNotify, useDesign } from '../../stores/design-store.ts';
import { useDesignForm } from './use-design-form.ts';

function stepGroups(by: number): void {
  commitOrNotify((design) => withGroupCount(design, groupCount(design) + by));
}

function EdgeFields({ edgesDeg }: { edgesDeg: readonly number[] }): ReactNode {
  // Edges that were not typed keep every digit.
  const { input, refusal } = useDesignForm<string>((design, typed) =>
    withBeams(design, {
      elevationEdgesDeg: design.beams.elevationEdgesDeg.map((edge, index) => typed[index] ?? edge),
    }),
  );
  return (
    <div className="grid grid-cols-5 gap-1">
      <div className="col-span-full flex items-center justify-between">
        <span className="text-muted text-xs">Sub-interval edges (°)</span>
        <WithTooltip text="Space the edges evenly in sin(elevation), between the outer two.">
          <Button look="small" onPress={() => commitOrNotify(withEvenEdges)}>
            Make even
          </Button>
        </WithTooltip>
      </div>
      {edgesDeg.map((edge, index) => (
        <input
          key={index}
          aria-label={`Edge ${index} (°)`}
          className="field px-0 text-center"
          step={0.5}
          {...input(String(index), edge)}
        />
      ))}
      <Refusal {...refusal} />
    </div>
  );
}

function AzimuthFields({ rangeDeg }: { rangeDeg: readonly [number, number] }): ReactNode {
  const { input, refusal } = useDesignForm<'from' | 'to'>((design, { from, to }) => {
    const [low, high] = design.beams.azimuthRangeDeg;
    return withBeams(design, { azimuthRangeDeg: [from ?? low, to ?? high] });
  });
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <span className="text-muted mr-auto text-xs">Azimuth (°)</span>
      <NumberField
        label="from"
        aria-label="Azimuth from (°)"
        isInline
        step={5}
        {...input('from', rangeDeg[0])}
      />
      <NumberField label="to" aria-label="Azimuth to (°)" isInline step={5} {...input('to', rangeDeg[1])} />
      <Refusal {...refusal} />
    </div>
  );
}

export function BeamsPanel(): ReactNode {
  const design = useDesign();
  const groups = groupCount(design);
  const { input, refusal } = useDesignForm<'groups'>((edited, typed) =>
    withGroupCount(edited, typed.groups ?? groups),
  );
  const stepper = (
    <div className="flex items-center gap-0.5">
      <NumberField label="Groups" isInline {...input('groups', groups)} />
      <IconButton
        label="Decrease G"
        icon={Minus}
        isDisabled={groups <= GROUPS.min}
        onPress={() => stepGroups(-1)}
      />
      <IconButton
        label="Increase G"
        icon={Plus}
        isDisabled={groups >= GROUPS.max}
        onPress={() => stepGroups(1)}
      />
    </div>
  );
  return (
    <Panel title="Beams" tools={stepper}>
      <Refusal {...refusal} />
      <AzimuthFields rangeDeg={design.beams.azimuthRangeDeg} />
      <EdgeFields edgesDeg={design.beams.elevationEdgesDeg} />
    </Panel>
  );
}
