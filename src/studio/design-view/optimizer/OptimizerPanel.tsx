import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { withConstraints } from '../../../design/edits.ts';
import { Button } from '../../controls/Button.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { RunButton } from '../../controls/RunButton.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useCommittedDesign } from '../../workspace/use-workspace.ts';
import { useDesignForm } from '../settings/use-design-form.ts';
import { changeSettings, optimizerStore, posesSameProblem, startOptimizer } from './optimizer-store.ts';
import { RunPlots } from './RunPlots.tsx';
import { RunSummary } from './RunSummary.tsx';
import { SearchFields, type SearchKey } from './SearchFields.tsx';

export function OptimizerPanel(): ReactNode {
  // Not the preview: during a drag, the redraws are better spent on the ambiguity plots.
  const design = useCommittedDesign();
  const { settings, run: latest, showsSettings } = useStore(optimizerStore);
  // A run that has ended is shown only for the problem that it solved.
  const run = latest && (latest.controller || posesSameProblem(latest.before, design)) ? latest : null;
  const form = useNumberForm<SearchKey>({ source: settings, commit: changeSettings });
  const slackForm = useDesignForm<'srlSlack'>(withConstraints);
  const isRefused = (!run || showsSettings) && Boolean(form.refusal.message ?? slackForm.refusal.message);
  return (
    <Panel
      title="Optimiser"
      about="Searches for the grouping with the lowest side lobes in its worst group, within the SRL limits. You can keep editing while it runs."
      className="overflow-y-auto"
      tools={
        <>
          {run && (
            <Button onPress={() => optimizerStore.showSettings(!showsSettings)}>
              {showsSettings ? 'Last run' : 'Settings'}
            </Button>
          )}
          <RunButton
            label="Optimize"
            controller={run?.controller ?? null}
            canStart={!isRefused}
            start={startOptimizer}
          />
        </>
      }
    >
      {!run || showsSettings ? (
        <SearchFields design={design} form={form} slackForm={slackForm} />
      ) : (
        <>
          <div
            role="status"
            aria-busy={Boolean(run.controller)}
            className="text-muted grid min-h-27 shrink-0 content-center gap-1 text-xs"
          >
            <RunSummary design={design} run={run} />
          </div>
          {run.last && <RunPlots before={run.before} curve={run.curve} last={run.last} />}
        </>
      )}
    </Panel>
  );
}
