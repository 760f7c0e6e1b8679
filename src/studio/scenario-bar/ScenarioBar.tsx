import { ChevronDown, FolderOpen, SlidersHorizontal, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useStore } from 'zustand';
import { channelKey, lacksContent } from '../../scenario/channel.ts';
import { delayAliasWarning } from '../../scenario/over-band.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { Button } from '../controls/Button.tsx';
import { Flyout } from '../controls/Flyout.tsx';
import { onDemand } from '../controls/on-demand.tsx';
import { fileStore, fileWith } from '../workspace/file-store.ts';
import { describeScenario } from '../workspace/titles.ts';
import { useIsChannelLoading, useScenario } from '../workspace/use-workspace.ts';
import { ImportButton } from './ImportButton.tsx';

const ScenarioFields = onDemand(async () => (await import('./ScenarioFields.tsx')).ScenarioFields);

function Caution({ children }: { children: string }): ReactNode {
  return (
    <p role="status" title={children} className="text-warn flex min-w-0 items-center gap-1.5 text-xs">
      <TriangleAlert size={13} className="shrink-0" aria-hidden />
      <span className="md:truncate">{children}</span>
    </p>
  );
}

/** Warnings stay beside the scenario, and a file that is not open is asked for. */
function Status({ scenario }: { scenario: Scenario }): ReactNode {
  const { channel } = scenario;
  const ofFile = useStore(fileStore, (state) => fileWith(state, channelKey(channel))?.warnings);
  if (useIsChannelLoading())
    return <p className="text-muted text-xs">Reading it from this browser’s storage…</p>;
  if (lacksContent(channel)) {
    return (
      <>
        <Caution>That file is not open here, so nothing is measured.</Caution>
        <ImportButton look="small" icon={FolderOpen} className="bg-surface max-w-72" like={channel}>
          <span className="truncate">Open {channel.name}…</span>
        </ImportButton>
      </>
    );
  }
  const warnings = [...(ofFile ?? []), delayAliasWarning(scenario)].filter(Boolean);
  if (warnings.length === 0) return null;
  return (
    <Caution>{`${warnings.length > 1 ? `${warnings.length} warnings: ` : ''}${warnings.join(' ')}`}</Caution>
  );
}

/** What every view judges the design on. */
export const ScenarioBar = memo(function ScenarioBar(): ReactNode {
  const scenario = useScenario();
  const [isOpen, setOpen] = useState(false);
  return (
    <section
      aria-label="Scenario"
      tabIndex={-1}
      className="bg-canvas flex min-h-8 shrink-0 items-center gap-x-3 gap-y-1 border-b px-1.5 py-0.5 -outline-offset-2! max-md:flex-wrap"
    >
      <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
        <Button look="line" icon={SlidersHorizontal} className="md:max-w-[70%]">
          <b className="font-semibold">Scenario</b>
          <span className="min-w-0 text-left whitespace-normal md:truncate">
            {describeScenario(scenario)}
          </span>
          <ChevronDown size={15} className="text-muted shrink-0" aria-hidden />
        </Button>
        <Flyout title="What the design is judged on" placement="bottom start" className="w-110">
          <ScenarioFields close={() => setOpen(false)} />
        </Flyout>
      </DialogTrigger>
      <Status scenario={scenario} />
    </section>
  );
});
