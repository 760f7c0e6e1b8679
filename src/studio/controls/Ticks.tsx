import { type ReactNode, useEffect, useState } from 'react';
import { Focusable } from 'react-aria-components';
import { WithTooltip } from './Hint.tsx';

interface Choice {
  text: string;
  aside?: string;
  /** Explains it on hover or focus. */
  about?: string;
}

interface TickProps extends Choice {
  isOn: boolean;
  toggle: () => void;
}

const HOVER_MS = 500;

function Tick({ text, aside, about, isOn, toggle }: TickProps): ReactNode {
  const [isExplained, explain] = useState(false);
  // The tooltip's own trigger is the box alone, and the pointer is mostly on the text.
  const [isPointedAt, point] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => explain(isPointedAt), isPointedAt ? HOVER_MS : 0);
    return () => clearTimeout(timer);
  }, [isPointedAt]);
  const box = <input type="checkbox" className="accent-accent shrink-0" checked={isOn} onChange={toggle} />;
  return (
    <label
      className="flex min-h-6 min-w-0 cursor-pointer items-center gap-1.5"
      onPointerEnter={({ pointerType }) => point(pointerType === 'mouse')}
      onPointerLeave={() => point(false)}
    >
      {about ? (
        <WithTooltip text={about} isOpen={isExplained} onOpenChange={explain}>
          <Focusable>{box}</Focusable>
        </WithTooltip>
      ) : (
        box
      )}
      <span className="min-w-0 wrap-anywhere">{text}</span>{' '}
      {aside && <span className="text-muted shrink-0 text-xs">{aside}</span>}
    </label>
  );
}

interface TicksProps<Key extends string> {
  legend: string;
  choices: readonly (Choice & { key: Key })[];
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
        {choices.map(({ key, ...choice }) => (
          <Tick key={key} {...choice} isOn={chosen.includes(key)} toggle={() => toggle(key)} />
        ))}
      </div>
    </fieldset>
  );
}
