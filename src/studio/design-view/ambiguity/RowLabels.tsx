import { Fragment, memo, type ReactNode } from 'react';
import { fixed } from '../../../design/wording.ts';
import { GroupBadge } from '../../plots/GroupBadge.tsx';
import { ROWS_MARGIN, plotRowsOf } from './horizontal-rows.ts';

const MOST_ROOMY_ROWS = 4;

/** The levels to the left of the horizontal ambiguity, and the groups' numbers to its right. */
export const RowLabels = memo(function RowLabels({ groups }: { groups: number }): ReactNode {
  const { floorDb, ticksDb, labelled, heightOf } = plotRowsOf(groups);
  const at = (group: number, levelDb: number): { top: string } => ({
    top: `${-100 * heightOf(group, levelDb)}%`,
  });
  // In a low window more rows have room only for their 0, and the last for its depth.
  const isSpare = (group: number, levelDb: number): boolean =>
    groups > MOST_ROOMY_ROWS && levelDb < 0 && (group < groups || levelDb !== ticksDb.at(-1));
  return (
    <div
      aria-hidden
      className="text-muted pointer-events-none absolute text-xs *:absolute *:flex *:-translate-y-1/2"
      style={{ inset: `${ROWS_MARGIN.t}px ${ROWS_MARGIN.r}px ${ROWS_MARGIN.b}px ${ROWS_MARGIN.l}px` }}
    >
      {labelled.map((group) => (
        <Fragment key={group}>
          {ticksDb.map((level) => (
            <span
              key={level}
              className={`right-full mr-1 ${isSpare(group, level) ? 'desk:low:hidden' : ''}`}
              style={at(group, level)}
            >
              {fixed(level, 0)}
            </span>
          ))}
          <span className="left-full ml-1.5" style={at(group, floorDb / 2)}>
            <GroupBadge group={group} />
          </span>
        </Fragment>
      ))}
    </div>
  );
});
