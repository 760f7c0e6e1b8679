import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { groupCount } from '../../../design/design.ts';
import { withBeams, withEvenEdges } from '../../../design/edits.ts';
import { GROUPS } from '../../../design/validation.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useDesignAsFarAs, useGroupCount } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { withGroups } from './reshape.ts';
import { useDesignForm } from './use-design-form.ts';

function stepGroups(by: number): void {
  commitOrNotify((design) => withGroups(design, groupCount(design) + by));
}

const EVEN_BUTTON = (
  <WithTooltip text="Space the edges evenly in sin(elevation), between the outer two.">
    <Button look="small" onPress={() => commitOrNotify(withEvenEdges)}>
      Make even
    </Button>
  </WithTooltip>
);

function EdgeFields(): ReactNode {
  const edgesDeg = useDesignAsFarAs(({ beams }) => beams).beams.elevationEdgesDeg;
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
        {EVEN_BUTTON}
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

export function BeamsPanel(): ReactNode {
  const groups = useGroupCount();
  const { input, refusal } = useDesignForm<'groups'>((edited, typed) =>
    withGroups(edited, typed.groups ?? groups),
  );
  const stepper = (
    <div className="flex items-center gap-0.5">
      <NumberField label="Groups" symbol="G" isInline {...input('groups', groups)} />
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
      <EdgeFields />
    </Panel>
  );
}
