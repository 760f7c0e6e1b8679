import { Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Design, groupCount } from '../../../design/design.ts';
import { withElevations, withEvenEdges, withGrouping } from '../../../design/edits.ts';
import { randomAroundLocks } from '../../../design/patterns.ts';
import { fewestGroupsWithoutAlias } from '../../../metrics/aliases.ts';
import { shareOutside } from '../../../channels/elevation-profile.ts';
import { appliesTo } from '../../../scenario/channel.ts';
import type { Scenario } from '../../../scenario/scenario.ts';
import { Button } from '../../controls/Button.tsx';
import { useScenario } from '../../workspace/use-workspace.ts';
import { commitOrNotify, type Edit } from '../../workspace/workspace-store.ts';
import type { Scores } from '../../measuring/same-users.ts';
import { usePowerProfile } from '../../measuring/use-power-profile.ts';
import { withGroups } from '../settings/reshape.ts';
import { type Finding, findingsOf } from './findings.ts';
import { aliasWarningOf, proxyNotesOf } from './proxy-notes.ts';

interface NoteProps {
  isWarning: boolean;
  message: string;
  cure?: { label: string; edit: Edit };
}

function Note({ isWarning, message, cure }: NoteProps): ReactNode {
  const Icon = isWarning ? TriangleAlert : Info;
  return (
    <li className={`flex gap-1.5 ${isWarning ? 'bg-warn/10 rounded-md px-1.5 py-1' : 'text-muted'}`}>
      <Icon size={14} className={`mt-px shrink-0 ${isWarning ? 'text-warn' : ''}`} aria-hidden />
      <div className="grid justify-items-start gap-1">
        {message}
        {cure && (
          <Button
            look="small"
            className="text-ink"
            onPress={() => commitOrNotify(cure.edit, `“${cure.label}”`)}
          >
            {cure.label}
          </Button>
        )}
      </div>
    </li>
  );
}

function cureOfFinding(
  { kind, isWarning }: Finding,
  { channel, elevationRangeDeg }: Scenario,
): NoteProps['cure'] {
  if (kind === 'behind random' && isWarning)
    return { label: 'Use it', edit: (design) => withGrouping(design, randomAroundLocks(design)) };
  if (kind === 'outside' && appliesTo(channel, 'elevationRangeDeg'))
    return {
      label: 'Stretch them to the users',
      edit: (design) => withElevations(design, elevationRangeDeg),
    };
}

function cureOfAliases(design: Design): NoteProps['cure'] {
  const needed = fewestGroupsWithoutAlias(design);
  if (needed === null) return undefined;
  return needed > groupCount(design)
    ? { label: `Set G to ${needed}`, edit: (edited) => withGroups(edited, needed) }
    : { label: 'Even them out', edit: withEvenEdges };
}

/** What the trials found, and the design's own faults. */
export function FindingList({ design, measured }: { design: Design; measured: Scores }): ReactNode {
  const scenario = useScenario();
  const profile = usePowerProfile();
  const aliases = aliasWarningOf(design);
  return (
    <ul aria-label="Warnings" aria-live="polite" className="grid shrink-0 gap-1.5 text-xs empty:-mt-1.5">
      {aliases && <Note isWarning message={aliases} cure={cureOfAliases(design)} />}
      {findingsOf(design, scenario, profile ? shareOutside(design, profile) : 0, measured).map((finding) => (
        <Note key={finding.kind} {...finding} cure={cureOfFinding(finding, scenario)} />
      ))}
    </ul>
  );
}

/** The proxies only explain. A design that breaks their limits may well measure better than one that keeps them. */
export function ProxyNotes({ design }: { design: Design }): ReactNode {
  return (
    <ul aria-label="Notes on the proxies" className="grid shrink-0 gap-1 text-xs">
      {proxyNotesOf(design).map((message) => (
        <Note key={message} isWarning={false} message={message} />
      ))}
    </ul>
  );
}
