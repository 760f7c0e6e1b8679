import { FolderOpen, TriangleAlert } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { polarizationsOf } from '../../design/design.ts';
import { channelName, lacksContent, levelDoubts, secondPortWarning } from '../../scenario/channel.ts';
import { delayAliasWarning } from '../../scenario/over-band.ts';
import { Button } from '../controls/Button.tsx';
import { importFiles, originOf, readOtherwise } from '../import-dialog/read-files.ts';
import { fileFor, fileStore, storedNamesake } from '../workspace/file-store.ts';
import { useDesignAsFarAs, useIsChannelLoading, useScenario } from '../workspace/use-workspace.ts';
import { ImportButton } from '../import-dialog/ImportButton.tsx';

function Caution({ text, children }: { text: string; children?: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
      <p className="text-warn flex gap-1.5 wrap-anywhere">
        <TriangleAlert size={13} className="mt-px shrink-0" aria-hidden />
        {text}
      </p>
      {children}
    </div>
  );
}

function Status(): ReactNode {
  const scenario = useScenario();
  const { channel } = scenario;
  const design = useDesignAsFarAs(({ array }) => `${polarizationsOf(array)} ${array.element}`);
  const file = useStore(fileStore, (state) => fileFor(state, channel));
  const stored = useStore(fileStore, (state) => storedNamesake(state, channelName(channel)));
  if (useIsChannelLoading())
    return <p className="text-muted">Reading the channel file from this browser’s storage…</p>;
  if (lacksContent(channel)) {
    return (
      <Caution
        text={`${stored ? 'The stored file of that name does not give these channels' : 'That file is not open here'}, so nothing is measured.`}
      >
        {stored && (
          <Button
            look="small"
            className="bg-surface"
            onPress={() =>
              void importFiles([originOf({ name: stored.name, source: stored.bytes }, [channel])])
            }
          >
            Use the stored file…
          </Button>
        )}
        <ImportButton look="small" icon={FolderOpen} className="bg-surface max-w-72" like={channel}>
          <span className="truncate">Open {channel.name}…</span>
        </ImportButton>
      </Caution>
    );
  }
  const ofLevels = levelDoubts(channel, [design], scenario.userPowerDbm !== null);
  const warnings = [...(file?.warnings ?? []), ...ofLevels.map(({ message }) => message)];
  const ofFile = file && warnings.length > 0 ? `${file.name}: ${warnings.join(' ')}` : null;
  const text = [ofFile, delayAliasWarning(scenario), secondPortWarning({ channel, designs: [design] })]
    .filter(Boolean)
    .join(' ');
  return (
    text !== '' && (
      <Caution text={text}>
        {file && ofFile && (
          <Button look="small" className="bg-surface h-4.5!" onPress={() => readOtherwise(file)}>
            Change how it is read…
          </Button>
        )}
      </Caution>
    )
  );
}

/** Warnings stay under the scenario, and a file that is not open is asked for. */
export const ScenarioStatus = memo(function ScenarioStatus(): ReactNode {
  return (
    <div role="status" aria-label="Scenario’s warnings" className="text-xs *:border-t *:px-3 *:py-1">
      <Status />
    </div>
  );
});
