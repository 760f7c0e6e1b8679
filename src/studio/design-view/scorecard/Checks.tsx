import { Check, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Design, groupCount, OFF } from '../../../design/design.ts';
import { withColumnsMoved, withConstraints, withEvenEdges } from '../../../design/edits.ts';
import { deadColumns, deadColumnsNote } from '../../../design/failures.ts';
import { FEWEST_COLUMNS } from '../../../metrics/resolution.ts';
import { fewestGroupsWithoutAlias } from '../../../metrics/aliases.ts';
import type { DesignWarning } from '../../../metrics/warnings.ts';
import { Button } from '../../controls/Button.tsx';
import { commitOrNotify } from '../../stores/design-store.ts';
import { startOptimizer, useOptimizer } from '../../stores/optimizer-store.ts';
import { withGroups } from '../settings/reshape.ts';

function passesOf(design: Design, isBrief: boolean): string[] {
  const fewest = fewestGroupsWithoutAlias(design);
  const aliases = fewest === null ? 'No aliases' : `No aliases, which takes G ≥ ${fewest}`;
  if (isBrief) return [`No warnings. ${aliases}`];
  return [
    aliases,
    'No side lobe rivals the main lobe',
    'Each group resolves azimuth within its SRL limit',
    `Each group has ${FEWEST_COLUMNS} columns or more`,
  ];
}

function Cure({ design, code }: { design: Design; code: DesignWarning['code'] }): ReactNode {
  const isOptimizing = useOptimizer(({ run }) => Boolean(run?.controller));
  if (code === 'srl-exceeded') {
    return (
      <Button look="small" isDisabled={isOptimizing} onPress={() => void startOptimizer()}>
        Run the optimiser
      </Button>
    );
  }
  const needed = code === 'elevation-alias' ? fewestGroupsWithoutAlias(design) : null;
  if (needed === null) return null;
  const needsMore = needed > groupCount(design);
  return (
    <Button
      look="small"
      onPress={() =>
        commitOrNotify((edited) => (needsMore ? withGroups(edited, needed) : withEvenEdges(edited)))
      }
    >
      {needsMore ? `Set G to ${needed}` : 'Even them out'}
    </Button>
  );
}

function withoutDeadColumns(design: Design): Design {
  const dead = deadColumns(design);
  const lockedColumns = [...design.constraints.lockedColumns, ...dead];
  return withConstraints(withColumnsMoved(design, dead, OFF), { lockedColumns });
}

function Warning({ message, children }: { message: string; children: ReactNode }): ReactNode {
  return (
    <li className="bg-warn/10 flex gap-2 rounded-md p-2">
      <TriangleAlert size={14} className="text-warn mt-px shrink-0" aria-hidden />
      <div className="grid justify-items-start gap-1.5">
        {message}
        {children}
      </div>
    </li>
  );
}

interface ChecksProps {
  design: Design;
  warnings: readonly DesignWarning[];
  /** For when other things need the room. */
  isBrief: boolean;
}

/** The warnings, each with its cure; without any, what was checked. */
export function Checks({ design, warnings, isBrief }: ChecksProps): ReactNode {
  const deadNote = deadColumnsNote(design);
  return (
    <ul aria-label="Warnings" aria-live="polite" className="grid shrink-0 gap-1.5 text-xs">
      {deadNote && (
        <Warning message={deadNote}>
          <Button look="small" onPress={() => commitOrNotify(withoutDeadColumns)}>
            Turn off and lock
          </Button>
        </Warning>
      )}
      {warnings.map(({ code, message }) => (
        <Warning key={code} message={message}>
          <Cure design={design} code={code} />
        </Warning>
      ))}
      {warnings.length === 0 &&
        !deadNote &&
        passesOf(design, isBrief).map((passed) => (
          <li key={passed} className="text-muted desk:low:last:not-only:hidden flex items-center gap-2">
            <Check size={14} className="text-good" aria-hidden />
            {passed}
          </li>
        ))}
    </ul>
  );
}
