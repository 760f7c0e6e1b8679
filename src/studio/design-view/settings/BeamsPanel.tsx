import { Minus, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { coveredElevationDeg, type Design, groupCount } from '../../../design/design.ts';
import { withBeams, withEvenEdges } from '../../../design/edits.ts';
import { GROUPS } from '../../../design/validation.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { NumberField, Refusal } from '../../controls/Field.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { commitOrNotify, useDesignAsFarAs, useGroupCount } from '../../stores/design-store.ts';
import { withElevations, withGroups } from './reshape.ts';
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

type SectorKey = `${'Elevation' | 'Azimuth'} ${'from' | 'to'}`;

const sectorOf = (design: Design): Record<'Elevation' | 'Azimuth', readonly [number, number]> => ({
  Elevation: coveredElevationDeg(design),
  Azimuth: design.beams.azimuthRangeDeg,
});

function SectorFields(): ReactNode {
  const design = useDesignAsFarAs(sectorOf);
  const { input, refusal } = useDesignForm<SectorKey>((edited, typed) => {
    const endsOf = (angle: 'Elevation' | 'Azimuth'): [number, number] => {
      const [from, to] = sectorOf(edited)[angle];
      return [typed[`${angle} from`] ?? from, typed[`${angle} to`] ?? to];
    };
    return withBeams(withElevations(edited, ...endsOf('Elevation')), { azimuthRangeDeg: endsOf('Azimuth') });
  });
  const field = (key: SectorKey, value: number): ReactNode => (
    <input aria-label={`${key} (°)`} className="field px-0 text-center" {...input(key, value)} />
  );
  return (
    <div className="text-muted grid grid-cols-2 gap-x-4 gap-y-1 text-xs">
      {(['Elevation', 'Azimuth'] as const).map((angle) => (
        <div key={angle} className="grid grid-cols-[1fr_auto_1fr] items-center gap-x-1.5 gap-y-0.5">
          <span className="col-span-full">{angle} (°)</span>
          {field(`${angle} from`, sectorOf(design)[angle][0])}
          to
          {field(`${angle} to`, sectorOf(design)[angle][1])}
        </div>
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
      <SectorFields />
      <EdgeFields />
    </Panel>
  );
}
