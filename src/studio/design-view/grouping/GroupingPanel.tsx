import { ChevronDown, Lock, LockOpen } from 'lucide-react';
import { memo, type ReactNode, useEffect, useRef, useState } from 'react';
import { MenuTrigger } from 'react-aria-components';
import { type Design, groupCount, OFF } from '../../../design/design.ts';
import { withLocksToggled, withUnlockedRegrouped } from '../../../design/edits.ts';
import { type Pattern, patternGrouping, PATTERNS } from '../../../design/patterns.ts';
import { ActionMenu } from '../../controls/ActionMenu.tsx';
import { Button } from '../../controls/Button.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useDesignAsFarAs } from '../../workspace/use-workspace.ts';
import { commitOrNotify } from '../../workspace/workspace-store.ts';
import { Board } from './Board.tsx';
import { NO_SELECTION } from './geometry.ts';
import { LaneLabels } from './LaneLabels.tsx';
import { Overview } from './Overview.tsx';

const PATTERN_TEXTS: Record<Pattern, { label: string; detail: string }> = {
  contiguous: { label: 'Contiguous', detail: 'Each group is one block of columns' },
  interleaved: { label: 'Interleaved', detail: 'The groups take turns' },
  random: { label: 'Random', detail: 'Equal groups, in a new draw each time' },
};

function instruction(brush: number | null, selected: readonly number[], locked: readonly number[]): string {
  if (brush !== null)
    return `Painting ${brush === OFF ? 'columns off' : `with group ${brush}`}. Press Escape to stop`;
  if (selected.length === 0) return 'Drag a column to another lane, or click to select it';
  if (selected.every((column) => locked.includes(column))) return 'Unlock the selection to move it';
  return selected.length === 1
    ? 'Shift-click to select a range'
    : `${selected.length} selected: drag or lock them`;
}

const withPattern = (design: Design, pattern: Pattern, seed: number): Design =>
  withUnlockedRegrouped(design, patternGrouping(pattern, design.array.columns, groupCount(design), seed));

/** Locks or unlocks the selected columns. Without a selection, it unlocks all. */
const LockButton = memo(function LockButton({
  locked,
  selected,
}: Record<'locked' | 'selected', readonly number[]>): ReactNode {
  const columns = selected.length > 0 ? selected : locked;
  const unlocks = columns.length > 0 && columns.every((column) => locked.includes(column));
  if (columns.length === 0) return null;
  const toggle = (): void => commitOrNotify((edited) => withLocksToggled(edited, columns));
  return (
    <WithTooltip text="A locked column stays in its group, or off, until you unlock it.">
      <Button look="small" icon={unlocks ? LockOpen : Lock} className="[&>svg]:size-3" onPress={toggle}>
        {unlocks ? `Unlock${selected.length > 0 ? '' : ' all'}` : 'Lock'}
      </Button>
    </WithTooltip>
  );
});

const PatternMenu = memo(function PatternMenu(): ReactNode {
  const randomSeed = useRef(0);
  const applyPattern = (pattern: Pattern): void => {
    if (pattern === 'random') randomSeed.current++;
    commitOrNotify((edited) => withPattern(edited, pattern, randomSeed.current), `the ${pattern} pattern`);
  };
  return (
    <MenuTrigger>
      <Button look="small">
        Pattern
        <ChevronDown size={13} aria-hidden />
      </Button>
      <ActionMenu
        actions={() =>
          PATTERNS.map((pattern) => ({ ...PATTERN_TEXTS[pattern], run: () => applyPattern(pattern) }))
        }
      />
    </MenuTrigger>
  );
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
  const view = useRef<HTMLDivElement>(null);
  return (
    <Panel
      title="Grouping"
      className="min-h-0 gap-1! pt-1.5! pb-1!"
      tools={
        <>
          <Overview grouping={design.grouping} view={view} />
          <span
            className={`text-xs max-md:order-last md:w-72 md:text-right ${brush === null ? 'text-muted' : 'text-accent font-medium'}`}
          >
            {instruction(brush, selection.columns, design.constraints.lockedColumns)}
          </span>
          <LockButton locked={design.constraints.lockedColumns} selected={selection.columns} />
        </>
      }
      menu={
        <div className="ml-1 flex h-7 items-center">
          <PatternMenu />
        </div>
      }
    >
      <div
        ref={view}
        role="group"
        aria-label="Grouping board"
        data-board-view
        className="flex min-h-0 scroll-pl-18 items-start overflow-auto"
      >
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
