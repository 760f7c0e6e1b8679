import { memo, type ReactNode, useId } from 'react';
import { range } from '../../../numerics/scalars.ts';
import { groupCount } from '../../../design/design.ts';
import { groupOpacity } from '../../plots/palette.ts';
import { useHoveredGroup } from '../display-store.ts';
import { BoardColumn } from './BoardColumn.tsx';
import { CarriedLabel } from './CarriedLabel.tsx';
import { laneHeight, laneIndex, lanesOf, STRIP_HEIGHT } from './geometry.ts';
import { KEYS_HELP } from './keys.ts';
import { type BoardProps, useBoardInput } from './use-board-input.ts';

/** On a touch screen the ruler is also where the board is scrolled. */
const Ruler = memo(function Ruler({ columns }: { columns: number }): ReactNode {
  const every = columns <= 24 ? 1 : 4;
  return (
    <div aria-hidden className="text-muted flex h-4 text-xs pointer-coarse:h-8">
      {range(columns).map((column) => (
        <span key={column} className="flex min-w-0 flex-1 justify-center">
          {column % every === 0 && column}
        </span>
      ))}
    </div>
  );
});

export function Board(props: BoardProps): ReactNode {
  const { design, brush, selection } = props;
  const id = useId();
  const hovered = useHoveredGroup();
  const { carried, handlers } = useBoardInput(props);
  const locked = new Set(design.constraints.lockedColumns);
  const selected = new Set(selection.columns);
  const { columns } = design.array;
  const groups = groupCount(design);
  const grab =
    brush === null ? (carried ? 'cursor-grabbing [--grab:grabbing]' : '[--grab:grab]') : 'cursor-cell';
  return (
    <div
      className={`relative flex-1 select-none pointer-coarse:[--cell:22px] ${groups < 10 ? '[--cell:8.5px]' : '[--cell:11.5px]'}`}
      style={{ minWidth: `calc(${columns} * var(--cell))` }}
    >
      <div className="absolute inset-x-0" style={{ top: STRIP_HEIGHT }}>
        {lanesOf(design).map((group) => (
          <div
            key={group}
            className={`border-surface border-y ${carried?.at.row === group ? 'bg-accent/20' : 'bg-canvas'}`}
            style={{ height: laneHeight(groups) }}
          />
        ))}
      </div>
      <div
        role="listbox"
        tabIndex={0}
        aria-label="Column assignment"
        aria-description={KEYS_HELP}
        aria-multiselectable
        aria-orientation="horizontal"
        aria-activedescendant={`${id}-${selection.cursor}`}
        className={`group relative grid auto-cols-fr grid-flow-col touch-none outline-none ${grab}`}
        // The columns share these rows, so a new G restyles only those that it moves.
        style={{ gridTemplateRows: `${STRIP_HEIGHT}px repeat(${groups + 1}, ${laneHeight(groups)}px)` }}
        {...handlers}
      >
        {design.grouping.map((group, column) => (
          <BoardColumn
            key={column}
            id={`${id}-${column}`}
            column={column}
            group={group}
            lane={laneIndex(group, groups)}
            opacity={groupOpacity(group, hovered)}
            isSelected={selected.has(column)}
            isLocked={locked.has(column)}
            isCursor={column === selection.cursor}
          />
        ))}
      </div>
      <Ruler columns={columns} />
      {carried && <CarriedLabel {...carried} />}
    </div>
  );
}
