import { Paintbrush } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { columnsOf, type Design, groupCount, OFF } from '../../../design/design.ts';
import { GroupBadge } from '../../plots/GroupBadge.tsx';
import { highlights } from '../display-store.ts';
import { LABELS_WIDTH, laneHeight, lanesOf, STRIP_HEIGHT } from './geometry.ts';

interface LaneLabelsProps {
  design: Design;
  brush: number | null;
  onBrushChange: (brush: number | null) => void;
}

/** Each lane's group and size. Pressing one picks up its colour as a brush. */
export const LaneLabels = memo(function LaneLabels({
  design,
  brush,
  onBrushChange,
}: LaneLabelsProps): ReactNode {
  return (
    <div
      className="bg-surface text-muted sticky left-0 z-10 flex shrink-0 flex-col pr-1.5 text-xs"
      style={{ width: LABELS_WIDTH }}
    >
      <span className="pt-0.5 pl-0.5" style={{ height: STRIP_HEIGHT }}>
        Panel
      </span>
      {lanesOf(design).map((group) => {
        const name = group === OFF ? 'Paint columns off' : `Paint with group ${group}`;
        return (
          <button
            key={group}
            aria-label={name}
            title={name}
            aria-pressed={brush === group}
            className="hover:bg-canvas aria-pressed:bg-accent aria-pressed:text-on-accent flex cursor-pointer items-center gap-1 rounded-sm px-0.5"
            style={{ height: laneHeight(groupCount(design)) }}
            onClick={() => onBrushChange(brush === group ? null : group)}
            {...highlights(group)}
          >
            <GroupBadge group={group} />
            <Paintbrush size={11} aria-hidden />
            <span className="ml-auto">{columnsOf(design.grouping, group).length}</span>
          </button>
        );
      })}
      <span className="pl-0.5">Column</span>
    </div>
  );
});
