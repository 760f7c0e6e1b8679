import { ChevronDown, ChevronRight } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { useStore } from 'zustand';
import { withConstraints } from '../../../design/edits.ts';
import { Button } from '../../controls/Button.tsx';
import { SelectField } from '../../controls/Field.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { RunButton } from '../../controls/RunButton.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useCommittedDesign, useIsChannelLoading, useScenario } from '../../workspace/use-workspace.ts';
import { useDesignForm } from '../settings/use-design-form.ts';
import { isSameProblem, lowestErrorStore } from './lowest-error-store.ts';
import { SearchFields, type SearchKey } from './SearchFields.tsx';
import { changeSettings, chooseGoal, type Goal, optimizerSettings } from './settings-store.ts';
import { posesSameProblem, sideLobeStore } from './side-lobe-store.ts';
import { VaryTicks } from './VaryTicks.tsx';

const LowestErrorReport = onDemand(async () => (await import('./LowestErrorReport.tsx')).LowestErrorReport);
const SideLobeSummary = onDemand(async () => (await import('./SideLobeSummary.tsx')).SideLobeSummary);
const RunPlots = onDemand(async () => (await import('./RunPlots.tsx')).RunPlots);

const GOAL_NAMES: Record<Goal, string> = {
  nmse: 'Lowest error',
  isl: "Lowest ISL (the paper's)",
  psl: 'Lowest PSL',
};

const ABOUT: Record<Goal, string> = {
  nmse: 'Finds the design that estimates the scenario’s channels best, with the hardware as it is. Paired trials decide, and your design changes only if the new one measures better.',
  isl: 'Finds the grouping with the lowest mean side lobe in its worst group, within the SRL limits. At its very lowest, the ISL gives worse channel estimates than a random grouping.',
  psl: 'Finds the grouping with the lowest peak side lobe in its worst group, within the SRL limits. That lobe is what makes two azimuths look alike.',
};

export function OptimizerPanel(): ReactNode {
  // Not the preview: during a drag, the redraws are better spent on the ambiguity plots.
  const [design, scenario, isChannelLoading] = [useCommittedDesign(), useScenario(), useIsChannelLoading()];
  const { settings } = useStore(optimizerSettings);
  const [{ run: lastLobes }, { run: lastError }] = [useStore(sideLobeStore), useStore(lowestErrorStore)];
  const [showsSettings, showSettings] = useState(false);
  const settingsId = useId();
  const goal = settings.objective;
  const controller = lastLobes?.controller ?? lastError?.controller ?? null;
  // A run that has ended is shown only for its own goal, and for the problem that it solved.
  const lobes =
    lastLobes?.settings.objective === goal && (controller || posesSameProblem(lastLobes.before, design))
      ? lastLobes
      : null;
  const error =
    goal === 'nmse' && lastError && isSameProblem(lastError.before, { design, scenario }) ? lastError : null;

  const form = useNumberForm<SearchKey>({ source: settings, commit: changeSettings });
  const slackForm = useDesignForm<'srlSlack'>(withConstraints);
  const isRefused = showsSettings && Boolean(form.refusal.message ?? slackForm.refusal.message);
  const start = (): void => {
    showSettings(false);
    void (goal === 'nmse' ? lowestErrorStore : sideLobeStore).start();
  };
  return (
    <Panel
      title="Optimiser"
      className="overflow-y-auto"
      tools={
        <>
          <Button
            look="line"
            icon={showsSettings ? ChevronDown : ChevronRight}
            className="text-muted gap-0.5! text-xs"
            aria-expanded={showsSettings}
            aria-controls={settingsId}
            onPress={() => showSettings(!showsSettings)}
          >
            Settings
          </Button>
          <RunButton
            label="Optimize"
            controller={controller}
            canStart={!isRefused && !(goal === 'nmse' && isChannelLoading)}
            start={start}
          />
        </>
      }
    >
      <fieldset disabled={Boolean(controller)} className="grid min-w-0 shrink-0 gap-1.5">
        <div className="[&_select]:flex-1 *:w-full">
          <SelectField label="Goal" isInline value={goal} choices={GOAL_NAMES} onChange={chooseGoal} />
        </div>
        {goal === 'nmse' && <VaryTicks vary={settings.vary} />}
        <div id={settingsId} hidden={!showsSettings}>
          {showsSettings && <SearchFields design={design} form={form} slackForm={slackForm} />}
        </div>
      </fieldset>
      <div
        role="status"
        aria-busy={Boolean(controller)}
        className={`text-muted grid shrink-0 gap-1.5 text-xs ${lobes ? 'min-h-27 content-center' : ''}`}
      >
        {error && <LowestErrorReport design={design} run={error} />}
        {lobes && <SideLobeSummary design={design} run={lobes} />}
      </div>
      {!error && !lobes && !showsSettings && <p className="text-muted -mt-1.5 text-xs">{ABOUT[goal]}</p>}
      {lobes?.last && <RunPlots before={lobes.before} curve={lobes.curve} last={lobes.last} />}
    </Panel>
  );
}
