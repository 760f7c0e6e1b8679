import { type ReactNode, useMemo } from 'react';
import { useStore } from 'zustand';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { cautions, notesOnFigures, notesOnMethod } from '../../../experiments/notes.ts';
import { Warnings } from '../../controls/Warnings.tsx';
import { fileStore, withContent } from '../../workspace/file-store.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { needsGroupings, type Run } from '../run.ts';

export function RunNotes({ run }: { run: Run }): ReactNode {
  const design = useDesign();
  const { sweep, summaries } = run;
  const files = useStore(fileStore);
  // A stored run has the label of its channel file, but not the channels.
  const opened = useMemo(
    () => ({ ...sweep, plan: { ...sweep.plan, channel: withContent(files, sweep.plan.channel) } }),
    [sweep, files],
  );
  const method = useMemo(() => (needsGroupings(opened) ? [] : notesOnMethod(opened)), [opened]);
  const isStale = run.own !== null && !isSameDesign(run.own, design);
  const warnings = [
    ...(isStale ? ['Your design has changed since this run. These curves are for the earlier design.'] : []),
    ...(run.failure ? [run.failure] : []),
    ...cautions(sweep, summaries),
  ];
  return (
    <ul aria-label="Notes" className="text-muted grid shrink-0 gap-1 text-xs">
      <Warnings warnings={warnings} />
      {notesOnFigures(opened, summaries).map((note) => (
        <li key={note} className="text-ink">
          {note}
        </li>
      ))}
      {method.map((note) => (
        <li key={note}>{note}</li>
      ))}
    </ul>
  );
}
