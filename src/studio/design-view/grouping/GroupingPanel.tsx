import { Lock, LockOpen } from 'lucide-react';
import { memo, type ReactNode, useEffect, useRef, useState } from 'react';
import { type Design, groupCount, OFF } from '../../../design/design.ts';
import { withGrouping, withLocksToggled } from '../../../design/edits.ts';
import { type Pattern, patternGrouping, PATTERNS } from '../../../design/patterns.ts';
import { Button } from '../../controls/Button.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { notify } from '../../notices/notice-store.ts';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { Board } from './Board.tsx';
import { NO_SELECTION } from './geometry.ts';
import { KEYS_HELP } from './keys.ts';
import { LaneLabels } from './LaneLabels.tsx';

const PATTERN_NAMES: Record<Pattern, string> = {
  contiguous: 'Contiguous',
  interleaved: 'Interleaved',
  random: 'Random',
};

function instruction(brush: number | null, selected: number): string {
  if (brush !== null)
    return `Painting ${brush === OFF ? 'columns off' : `with group ${brush}`}. Escape or its label stops`;
  if (selected === 0) return 'Click to select, or drag to move';
  return selected === 1 ? 'Shift-click to select a range' : `${selected} selected: drag or lock them`;
}

/** Locked columns keep their group. */
function withPattern(design: Design, pattern: Pattern, seed: number): Design {
  const locked = new Set(design.constraints.lockedColumns);
  const grouping = patternGrouping(pattern, design.array.columns, groupCount(design), seed);
  return withGrouping(
    design,
    grouping.map((group, column) => (locked.has(column) ? design.grouping[column] : group)),
  );
}

/** Locks or unlocks the selected columns. Without a selection, it unlocks all. */
const LockButton = memo(function LockButton({
  locked,
  selected,
}: Record<'locked' | 'selected', readonly number[]>): ReactNode {
  const columns = selected.length > 0 ? selected : locked;
  const unlocks = columns.length > 0 && columns.every((column) => locked.includes(column));
  const toggle = (): void => {
    if (columns.length > 0) commitOrNotify((edited) => withLocksToggled(edited, columns));
    else
      notify(
        'warning',
        'No column is selected. Click one, or drag along an empty lane, and then press Lock.',
      );
  };
  return (
    <WithTooltip text="Optimize, the patterns and a new G leave locked columns in their group, or off.">
      <Button look="small" icon={unlocks ? LockOpen : Lock} className="mr-2 [&>svg]:size-3" onPress={toggle}>
        {unlocks ? `Unlock${selected.length > 0 ? '' : ' all'}` : 'Lock'}
      </Button>
    </WithTooltip>
  );
});

const PatternButtons = memo(function PatternButtons(): ReactNode {
  const randomSeed = useRef(0);
  const applyPattern = (pattern: Pattern): void => {
    if (pattern === 'random') randomSeed.current++;
    commitOrNotify((edited) => withPattern(edited, pattern, randomSeed.current));
  };
  return PATTERNS.map((pattern) => (
    <Button key={pattern} look="small" onPress={() => applyPattern(pattern)}>
      {PATTERN_NAMES[pattern]}
    </Button>
  ));
});

export function GroupingPanel(): ReactNode {
  const design = useDesignAsFarAs((shown) => [shown.grouping, groupCount(shown), shown.constraints]);
  const [chosenBrush, setBrush] = useState<number | null>(null);
  const brush = chosenBrush !== null && chosenBrush <= groupCount(design) ? chosenBrush : null;
  useEffect(() => {
    const putDownBrush = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') setBrush(null);
    };
    window.addEventListener('keydown', putDownBrush);
    return () => window.removeEventListener('keydown', putDownBrush);
  }, []);
  const { columns } = design.array;
  const [chosen, choose] = useState({ columns, selection: NO_SELECTION });
  const selection = chosen.columns === columns ? chosen.selection : NO_SELECTION;
  return (
    <Panel
      title="Grouping"
      about={`Which beam each column uses. Drag along an empty lane, or Shift-click, to select a range. Keys: ${KEYS_HELP}`}
      className="min-h-0 pb-1.5!"
      tools={
        <>
          <span
            className={`mr-2 text-xs md:w-0 md:grow-99 md:truncate md:text-right ${brush === null ? 'text-muted' : 'text-accent font-medium'}`}
          >
            {instruction(brush, selection.columns.length)}
          </span>
          <div className="flex gap-1">
            <LockButton locked={design.constraints.lockedColumns} selected={selection.columns} />
            <PatternButtons />
          </div>
        </>
      }
    >
      <div data-board-view className="flex min-h-0 scroll-pl-18 items-start overflow-auto">
        <LaneLabels design={design} brush={brush} onBrushChange={setBrush} />
        <Board
          key={columns}
          design={design}
          brush={brush}
          selection={selection}
          select={(next) => choose({ columns, selection: next })}
        />
      </div>
    </Panel>
  );
}
