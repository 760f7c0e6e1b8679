import { FolderOpen } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { useStore } from 'zustand';
import { type Channel, CHANNEL_NAMES, modelOf, sparsePaths } from '../../scenario/channel-models.ts';
import { ownChannel } from '../../scenario/channel.ts';
import { Button } from '../controls/Button.tsx';
import { Refusal, SelectField } from '../controls/Field.tsx';
import { Warnings } from '../controls/Warnings.tsx';
import { readOtherwise } from '../import-dialog/read-files.ts';
import { aboutReading } from '../workspace/explanations.ts';
import {
  channelsAmong,
  fileFor,
  fileStore,
  type ImportedFile,
  isCorrected,
} from '../workspace/file-store.ts';
import { titleAmong } from '../workspace/file-titles.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { changeScenario, workspace } from '../workspace/workspace-store.ts';
import { ImportButton } from '../import-dialog/ImportButton.tsx';

/** The channel's key in the list. A file's key gets a prefix, because an object lists keys of digits alone first. */
function choiceOf(channel: Channel, files: readonly ImportedFile[]): string {
  const { name, file, ownPaths } = modelOf(channel);
  if (file) return `file ${files.find(({ content }) => content === file)?.key ?? 'missing'}`;
  return ownPaths ? 'paths' : name;
}

function AboutFile({ file, close }: { file: ImportedFile; close: () => void }): ReactNode {
  const { tiltDeg } = useScenario();
  const readAgain = (): void => {
    close();
    readOtherwise(file);
  };
  return (
    <div className="col-span-full flex items-start gap-2 text-xs">
      <ul aria-label="How it is read" className="grid flex-1 gap-1 wrap-anywhere">
        <li className="text-muted">{aboutReading(file.description, file.reading, tiltDeg)}</li>
        {isCorrected(file) && <li className="text-muted">An earlier release read this file differently.</li>}
        <Warnings warnings={file.warnings} />
      </ul>
      <Button look="small" onPress={readAgain}>
        Read as…
      </Button>
    </div>
  );
}

/** Offers the models, the hand-made paths, every imported file, and the scenario's file even while it is not open. */
export function ChannelField({ close }: { close: () => void }): ReactNode {
  const scenario = useScenario();
  const fileState = useStore(fileStore);
  const ownPaths = useStore(workspace, (state) => state.ownPaths);
  const { channel } = scenario;
  const own = ownChannel(ownPaths.length > 0 ? ownPaths : sparsePaths(scenario, 1));
  const channels = [...CHANNEL_NAMES, own, ...channelsAmong(fileState.files), channel];
  const offers = new Map(channels.map((each) => [choiceOf(each, fileState.files), each]));
  const file = fileFor(fileState, channel);
  const refusalId = useId();
  // A refusal holds only until the scenario changes.
  const [refused, setRefused] = useState<{ message: string; over: object } | null>(null);
  const choose = (choice: string): void => {
    const chosen = offers.get(choice) ?? channel;
    const message = changeScenario({ channel: chosen });
    setRefused(message ? { message, over: scenario } : null);
    if (!message) fileStore.choose(fileState.files.find(({ content }) => content === chosen)?.key ?? null);
  };
  return (
    <>
      <div className="col-span-full grid grid-cols-[minmax(0,1fr)_auto] items-end gap-2">
        <SelectField
          label="Channel"
          value={choiceOf(channel, fileState.files)}
          choices={Object.fromEntries([...offers].map(([key, each]) => [key, titleAmong(each, channels)]))}
          onChange={choose}
        />
        <ImportButton icon={FolderOpen} onChosen={close}>
          Import a file…
        </ImportButton>
        <Refusal id={refusalId} message={refused?.over === scenario ? refused.message : null} />
      </div>
      {file && <AboutFile file={file} close={close} />}
      {modelOf(channel).ownPaths && (
        <p className="text-muted col-span-full text-xs">Drag or type these paths in the Estimate view.</p>
      )}
    </>
  );
}
