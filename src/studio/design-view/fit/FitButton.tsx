import { Crosshair, FolderOpen } from 'lucide-react';
import { memo, type ReactNode, useState } from 'react';
import { DialogTrigger, FileTrigger } from 'react-aria-components';
import { CDL_NAMES } from '../../../channels/cdl.ts';
import type { FitScenario } from '../../../experiments/fit.ts';
import { channelKey } from '../../../experiments/plan.ts';
import { Button } from '../../controls/Button.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { openFiles } from '../../shell/open-files.ts';
import { useFiles } from '../../stores/file-store.ts';
import { changeLiveScenario, useLiveScenario } from '../../stores/live-store.ts';
import { channelTitle } from '../../titles.ts';
import { FitResult } from './FitResult.tsx';
import { useFit } from './use-fit.ts';

function Fitting({ channel }: Pick<FitScenario, 'channel'>): ReactNode {
  const state = useFit(channel);
  if (typeof state === 'object') {
    return state.ok ? (
      <FitResult {...state.value} channel={channel} />
    ) : (
      <p role="alert" className="text-bad text-xs">
        {state.message}
      </p>
    );
  }
  return (
    <div className="text-muted grid justify-items-end gap-2 text-xs">
      <p className="w-full">Trying several intervals and values of G, all free of aliases…</p>
      <progress aria-label="Candidates tried" className="progress max-w-none" value={state} />
      <Button slot="close" className="text-ink text-sm">
        Stop
      </Button>
    </div>
  );
}

function ChannelChoice({ close }: { close: () => void }): ReactNode {
  const imported = useFiles(({ channels }) => channels);
  return (
    <>
      <p className="text-muted text-xs">
        The sparse channel fills whatever you cover, so there is nothing to fit to. Open a path list or a
        matrix of channels, or choose one of these. The live NMSE will use it too.
      </p>
      <div className="grid grid-cols-3 gap-1.5">
        {[...CDL_NAMES, ...(imported ? [imported] : [])].map((channel) => (
          <Button key={channelKey(channel)} onPress={() => changeLiveScenario({ channel })}>
            <span className="truncate">{channelTitle(channel)}</span>
          </Button>
        ))}
        <FileTrigger onSelect={(files) => void (openFiles(files), close())}>
          <Button icon={FolderOpen}>Your file…</Button>
        </FileTrigger>
      </div>
    </>
  );
}

export const FitButton = memo(function FitButton(): ReactNode {
  const channel = useLiveScenario((scenario) => scenario.channel);
  const [isOpen, setOpen] = useState(false);
  return (
    <DialogTrigger isOpen={isOpen} onOpenChange={setOpen}>
      <Button look="small" icon={Crosshair}>
        Fit to my channels
      </Button>
      <Flyout
        title={channel === 'sparse' ? 'Fit to which channels?' : `Fit to ${channelTitle(channel)}`}
        placement="bottom end"
        className="w-100 wrap-anywhere"
      >
        {channel === 'sparse' ? (
          <ChannelChoice close={() => setOpen(false)} />
        ) : (
          <Fitting key={channelKey(channel)} channel={channel} />
        )}
      </Flyout>
    </DialogTrigger>
  );
});
