import type { ReactNode } from 'react';
import { groupColour } from './palette.ts';

export function GroupBadge({ group }: { group: number }): ReactNode {
  return (
    <span
      className="inline-block min-w-4.5 rounded-sm px-0.5 text-center text-xs font-semibold text-black"
      style={{ background: groupColour(group) }}
    >
      {group || 'off'}
    </span>
  );
}
