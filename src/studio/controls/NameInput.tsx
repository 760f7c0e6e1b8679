import { type ReactNode, useState } from 'react';
import { historyStepOf } from '../browser/command-keys.ts';
import { useLeaving } from './use-leaving.ts';

interface NameInputProps {
  label: string;
  name: string;
  placeholder?: string;
  /** It takes the focus, with its text selected. */
  autoFocus?: boolean;
  className: string;
  rename: (name: string) => void;
}

/** A name that looks like text until it is pointed at. Enter, or leaving it, commits; Escape gives up. */
export function NameInput({
  label,
  name,
  placeholder,
  autoFocus,
  className,
  rename,
}: NameInputProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const commit = (): void => {
    if (typed !== null && typed !== name) rename(typed);
    setTyped(null);
  };
  useLeaving(commit);
  return (
    <input
      aria-label={label}
      placeholder={placeholder}
      className={`hover:border-edge placeholder:text-muted flex-1 basis-0 truncate rounded-md border border-transparent ${className}`}
      value={typed ?? name}
      onChange={(event) => setTyped(event.target.value)}
      autoFocus={autoFocus}
      onFocus={({ target }) => autoFocus && target.select()}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === 'Enter') commit();
        if (event.key === 'Escape') setTyped(null);
        // Once the browser's own undo has taken back all the typing, the next one goes to the design's history.
        if (typed === name && historyStepOf(event) === 'undo') setTyped(null);
        else if (typed !== null) event.stopPropagation();
      }}
    />
  );
}
