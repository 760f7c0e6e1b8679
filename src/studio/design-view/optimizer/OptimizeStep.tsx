import { Settings2 } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useStore } from 'zustand';
import { isMeasuredObjective } from '../../../design/design.ts';
import { IconButton } from '../../controls/Button.tsx';
import { SelectField } from '../../controls/Field.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { WithTooltip } from '../../controls/Hint.tsx';
import { onDemand } from '../../controls/on-demand.tsx';
import { RunButton } from '../../controls/RunButton.tsx';
import { Step } from '../../controls/Step.tsx';
import { useGoal, useIsChannelLoading } from '../../workspace/use-workspace.ts';
import { viewStore } from '../../workspace/view-store.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { ABOUT_GOALS, GOAL_NAMES } from './goals.ts';
import { lowestErrorStore } from './lowest-error-store.ts';
import { chooseGoal } from '../../workspace/optimizer-settings.ts';
import { sideLobeStore } from './side-lobe-store.ts';

const SearchFields = onDemand(async () => (await import('./SearchFields.tsx')).SearchFields);

export const OptimizeStep = memo(function OptimizeStep(): ReactNode {
  const goal = useGoal();
  const forLobes = useStore(sideLobeStore, ({ run }) => run?.job);
  const forError = useStore(lowestErrorStore, ({ run }) => run?.job);
  const job = forLobes ?? forError ?? null;
  const isChannelLoading = useIsChannelLoading();
  const view = useStore(viewStore, (state) => state.view);
  const start = (): void => {
    viewStore.show('design');
    void (isMeasuredObjective(goal) ? lowestErrorStore : sideLobeStore).start();
  };
  return (
    <Step number={3} title="Search" className="max-sm:gap-0.5 max-lg:flex-1 lg:border-l">
      <fieldset
        disabled={Boolean(job)}
        className="min-w-0 *:gap-0 [&_select]:hover:bg-line [&_select]:field-sizing-content [&_select]:h-4.5 [&_select]:w-auto [&_select]:max-w-full [&_select]:border-0 [&_select]:bg-transparent max-sm:[&_select]:h-10 max-sm:[&_select]:text-xs max-sm:[&_select]:pl-0 max-sm:[&_select]:leading-3 max-sm:[&_select]:whitespace-normal [&_span]:pl-1.5 max-sm:[&_span]:sr-only"
      >
        <SelectField
          label="Goal"
          value={goal}
          choices={GOAL_NAMES}
          onChange={(chosen) => chooseGoal(chosen, workspace.getState().scenario)}
        />
      </fieldset>
      <DialogTrigger>
        <IconButton label="Settings" icon={Settings2} className="hover:bg-line!" isDisabled={Boolean(job)} />
        <Flyout title={GOAL_NAMES[goal]} placement="bottom" className="w-80">
          <SearchFields />
        </Flyout>
      </DialogTrigger>
      <div className="grid w-25 shrink-0 max-sm:w-18 max-sm:*:px-1 max-sm:[&_svg]:hidden">
        <WithTooltip text={job ? 'Stop, and keep the best so far.' : ABOUT_GOALS[goal]}>
          <RunButton
            label="Optimize"
            look={view === 'design' ? 'primary' : 'plain'}
            job={job}
            canStart={!(isMeasuredObjective(goal) && isChannelLoading)}
            start={start}
          />
        </WithTooltip>
      </div>
    </Step>
  );
});
