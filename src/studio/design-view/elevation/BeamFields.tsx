import { Minus, Plus } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { groupCount } from '../../../design/design.ts';
import { withBeams } from '../../../design/edits.ts';
import { GROUPS } from '../../../design/validation.ts';
import { IconButton } from '../../controls/Button.tsx';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { COUNT } from '../../controls/spin-button.ts';
import { useDesignAsFarAs, useGroupCount } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { withGroups } from '../settings/reshape.ts';
import { useDesignForm } from '../settings/use-design-form.ts';

const stepGroups = (by: number): void =>
  commitOrNotify((design) => withGroups(design, groupCount(design) + by));

/** A refusal takes a line of its own, after all the fields. */
const REFUSAL_LINE = 'order-last basis-full empty:hidden';

export const GroupsField = memo(function GroupsField(): ReactNode {
  const groups = useGroupCount();
  const { input, refusal } = useDesignForm({ groups }, (edited, typed) =>
    withGroups(edited, typed.groups ?? groups),
  );
  return (
    <>
      <div className="mr-2 ml-2 flex items-center self-start [&_input]:w-11! [&_input]:text-center">
        <NumberField label="Groups" symbol="G" isInline {...input('groups', COUNT)} />
        <IconButton
          label="Decrease G"
          icon={Minus}
          className="ml-0.5"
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
      <div className={REFUSAL_LINE}>
        <Refusal {...refusal} />
      </div>
    </>
  );
});

/** More would take a second row from the plot. */
const MOST_WIDE_FIELDS = 10;

export const EdgeFields = memo(function EdgeFields(): ReactNode {
  const edgesDeg = useDesignAsFarAs(({ beams }) => beams).beams.elevationEdgesDeg;
  const areMany = edgesDeg.length > MOST_WIDE_FIELDS;
  // Edges that were not typed keep every digit.
  const { input, refusal } = useDesignForm(Object.fromEntries(edgesDeg.entries()), (design, typed) =>
    withBeams(design, {
      elevationEdgesDeg: design.beams.elevationEdgesDeg.map((edge, index) => typed[index] ?? edge),
    }),
  );
  return (
    <>
      <div
        role="group"
        aria-label="Sub-interval edges"
        className={`flex grow basis-0 flex-wrap items-center ${areMany ? 'gap-0.5' : 'gap-1'}`}
      >
        <span className="text-muted mr-0.5 text-xs">Edges (°)</span>
        {edgesDeg.map((_, index) => (
          <input
            key={index}
            aria-label={`Edge ${index} (°)`}
            className={`field px-0 text-center ${areMany ? 'w-10 text-xs tracking-tight' : 'w-13'}`}
            {...input(String(index), { kind: 'signed', step: 0.5 })}
          />
        ))}
      </div>
      <div className={REFUSAL_LINE}>
        <Refusal {...refusal} />
      </div>
    </>
  );
});
