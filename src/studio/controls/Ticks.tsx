import type { ReactNode } from 'react';

interface TicksProps<Key extends string> {
  legend: string;
  choices: readonly { key: Key; text: string; aside?: string }[];
  chosen: readonly Key[];
  onChange: (chosen: Key[]) => void;
  className?: string;
}

/** Any number of the choices. */
export function Ticks<Key extends string>({
  legend,
  choices,
  chosen,
  onChange,
  className = '',
}: TicksProps<Key>): ReactNode {
  const toggle = (toggled: Key): void =>
    onChange(choices.map(({ key }) => key).filter((key) => chosen.includes(key) !== (key === toggled)));
  return (
    <fieldset className="min-w-0">
      <legend className="text-muted text-xs">{legend}</legend>
      <div className={className}>
        {choices.map(({ key, text, aside }) => (
          <label key={key} className="flex h-6 min-w-0 cursor-pointer items-center gap-1.5">
            <input
              type="checkbox"
              className="accent-accent shrink-0"
              checked={chosen.includes(key)}
              onChange={() => toggle(key)}
            />
            <span className="truncate">{text}</span>{' '}
            {aside && <span className="text-muted shrink-0 text-xs">{aside}</span>}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
