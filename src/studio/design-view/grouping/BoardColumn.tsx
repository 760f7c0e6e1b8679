import { Lock } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { OFF } from '../../../design/design.ts';
import { groupColour } from '../../plots/palette.ts';
import { STRIP_HEIGHT } from './geometry.ts';

interface BoardColumnProps {
  id: string;
  column: number;
  group: number;
  /** From the top. */
  lane: number;
  opacity: number;
  isSelected: boolean;
  isLocked: boolean;
  isCursor: boolean;
}

/** One column of the panel: a cell in the strip, and a chip in its group's lane. */
export const BoardColumn = memo(function BoardColumn(props: BoardColumnProps): ReactNode {
  const { id, column, group, lane, opacity, isSelected, isLocked, isCursor } = props;
  const look = { background: groupColour(group), opacity };
  const name = `Column ${column}, ${group === OFF ? 'off' : `group ${group}`}${isLocked ? ', locked' : ''}`;
  return (
    <div
      id={id}
      role="option"
      aria-selected={isSelected}
      aria-label={name}
      title={name}
      className={`row-span-full grid min-w-0 grid-cols-1 grid-rows-subgrid rounded-xs ${isSelected ? 'bg-accent/30' : 'hover:bg-ink/8'} ${isCursor ? 'outline-accent group-focus-visible:outline-2' : ''}`}
    >
      <div
        className="col-1 row-1 mr-px flex cursor-[var(--grab)] items-center justify-center rounded-xs text-[10px] font-medium tracking-tighter text-black"
        style={{ ...look, height: STRIP_HEIGHT - 6 }}
      >
        {group === OFF ? '–' : group}
      </div>
      <div
        className="col-1 my-0.5 mr-px flex cursor-[var(--grab)] items-center justify-center rounded-xs text-black"
        style={{ ...look, gridRow: lane + 2 }}
      >
        {isLocked && <Lock size={9} strokeWidth={3} aria-hidden />}
      </div>
      {isLocked && <div className="bg-ink col-1 row-1 mb-0.75 h-0.5 self-end" />}
    </div>
  );
});
