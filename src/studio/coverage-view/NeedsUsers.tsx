import { FolderOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton } from 'react-aria-components';
import { useStore } from 'zustand';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { STUDIES } from '../../scenario/presets.ts';
import { settleScenario } from '../../scenario/settle.ts';
import { Button } from '../controls/Button.tsx';
import { Panel } from '../controls/Panel.tsx';
import { useUnmount } from '../controls/use-unmount.ts';
import { ImportButton } from '../import-dialog/ImportButton.tsx';
import { notify } from '../notices/notice-store.ts';
import { describeBuild } from '../workspace/explanations.ts';
import { channelsAmong, fileStore } from '../workspace/file-store.ts';
import { openStudy } from '../workspace/open-preset.ts';
import { optimizerSettings } from '../workspace/optimizer-settings.ts';
import { titleAmong } from '../workspace/file-titles.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { changeScenario, workspace } from '../workspace/workspace-store.ts';

function Studies(): ReactNode {
  return (
    <ul className="grid gap-2 sm:grid-cols-3">
      {Object.values(STUDIES).map((study) => {
        const { channel, carrierGhz } = settleScenario([study]);
        return (
          <li key={study.name} className="grid">
            <AriaButton
              className="border-edge hover:border-accent hover:bg-canvas grid cursor-pointer content-start gap-0.5 rounded-lg border p-3 text-left"
              onPress={() => openStudy(study, workspace, optimizerSettings)}
            >
              <span className="text-accent font-semibold">{study.name}</span>
              <span>
                {modelOf(channel).title} at {carrierGhz}&nbsp;GHz
              </span>
              <span className="text-muted text-xs">
                {study.array.columns} × {study.array.rows}, {describeBuild(study.array)}
              </span>
            </AriaButton>
          </li>
        );
      })}
    </ul>
  );
}

function choose(channel: Channel): void {
  const refusal = changeScenario({ channel });
  if (refusal) notify('error', refusal);
}

export function NeedsUsers(): ReactNode {
  const { channel } = useScenario();
  const sites = channelsAmong(useStore(fileStore, (state) => state.files));
  // The verdict takes this panel's place, and stands at its top.
  useUnmount(() => scrollTo(0, 0));
  return (
    <Panel title="Verdict" className="h-full">
      <div className="mx-auto mt-[6vh] mb-8 grid w-full max-w-3xl gap-2">
        <p className="text-lg leading-6 font-semibold tracking-tight">
          Does one group-wise symbol beat a fixed tilt, a sweep or tracking, and who gains?
        </p>
        <p className="text-muted">
          The answer needs the users of a cell or of an imported site, and the scenario’s channel is “
          {modelOf(channel).title}”. Undo takes back any of these choices.
        </p>
        <h3 className="mt-4 font-semibold">Start from a study</h3>
        <Studies />
        <h3 className="mt-4 font-semibold">Or keep your design</h3>
        <div className="flex flex-wrap gap-2">
          <Button onPress={() => choose('uma')}>Use an urban macro cell</Button>
          <Button onPress={() => choose('umi')}>Use an urban micro cell</Button>
          {sites.map((site, index) => (
            <Button key={index} className="max-w-72" onPress={() => choose(site)}>
              <span className="truncate">Use {titleAmong(site, sites)}</span>
            </Button>
          ))}
          <ImportButton icon={FolderOpen}>Import a site…</ImportButton>
        </div>
      </div>
    </Panel>
  );
}
