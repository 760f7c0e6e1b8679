import { Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { useStore } from 'zustand';
import { Button } from '../../controls/Button.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { NameInput } from '../../controls/NameInput.tsx';
import { defaultNames } from '../run-names.ts';
import { runStore } from '../run-store.ts';
import type { Run } from '../run.ts';
import { LookSample } from './LookSample.tsx';
import type { ChosenEntry } from './sweep-plot.ts';

interface RenameProps {
  drawn: readonly Run[];
  entries: readonly ChosenEntry[];
  rename: (key: string, name: string) => void;
}

interface NameFieldProps {
  byDefault: string;
  name: string;
  autoFocus?: boolean;
  rename: (name: string) => void;
}

const NameField = ({ byDefault, name, autoFocus, rename }: NameFieldProps): ReactNode => (
  <NameInput
    label={`Name for ${byDefault}`}
    name={name}
    autoFocus={autoFocus}
    placeholder={byDefault}
    className="border-edge! h-7 min-w-0 px-2"
    rename={(typed) => rename(typed.trim())}
  />
);

function Fields({ drawn, entries, rename }: RenameProps): ReactNode {
  const defaults = defaultNames(useStore(runStore, ({ runs }) => runs));
  return (
    <>
      <fieldset className="grid min-w-0 gap-1">
        <legend className="text-muted pb-0.5 text-xs">{drawn.length > 1 ? 'Runs' : 'Run'}</legend>
        {drawn.map((run, index) => (
          <div key={run.id} className="flex">
            <NameField
              autoFocus={index === 0}
              byDefault={defaults[run.id]}
              name={run.name || defaults[run.id]}
              rename={(name) => runStore.plot(run, { name })}
            />
          </div>
        ))}
      </fieldset>
      <fieldset className="grid min-w-0 gap-1">
        <legend className="text-muted pb-0.5 text-xs">Curves, in the legend and in saved pictures</legend>
        {entries.map(({ key, text, name, look }, index) => (
          // A run's new name changes its entries' keys, and must not take the focus from their fields.
          <div key={index} className="flex items-center gap-2">
            <LookSample look={look} />
            <NameField byDefault={text} name={name} rename={(typed) => rename(key, typed)} />
          </div>
        ))}
      </fieldset>
    </>
  );
}

export function RenameButton(props: RenameProps): ReactNode {
  return (
    <DialogTrigger>
      <Button look="small" icon={Pencil}>
        Rename…
      </Button>
      <Flyout title="Rename" placement="bottom end" className="w-md">
        <Fields {...props} />
        <div className="flex items-center justify-between gap-2">
          <p className="text-muted text-xs">An empty field brings the default name back.</p>
          <Button slot="close">Done</Button>
        </div>
      </Flyout>
    </DialogTrigger>
  );
}
