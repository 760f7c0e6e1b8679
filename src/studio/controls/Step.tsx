import { ChevronDown } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import { Button } from './Button.tsx';

interface StepProps {
  number: number;
  title: string;
  className?: string;
  children: ReactNode;
}

/** One step in the order of work. */
export function Step({ number, title, className = '', children }: StepProps): ReactNode {
  return (
    <section
      aria-label={title}
      tabIndex={-1}
      className={`flex min-h-11 min-w-0 items-center gap-1 px-1.5 -outline-offset-2! sm:gap-1.5 sm:px-3 ${className}`}
    >
      <span className="bg-accent/12 text-accent grid size-5 shrink-0 place-items-center rounded-full text-xs font-semibold max-sm:size-4 max-sm:text-[10px]">
        {number}
      </span>
      {children}
    </section>
  );
}

interface StepButtonProps {
  title: string;
  /** For the tooltip, where the summary leaves something out. */
  inFull?: string;
  children: string;
}

/** Says briefly how a step is set, and opens its fields. The summary breaks between its parts. */
export function StepButton({ title, children, inFull = children }: StepButtonProps): ReactNode {
  return (
    <Button look="line" className="min-w-0 shrink! self-stretch py-0.5">
      <span className="grid text-left whitespace-normal">
        <span className="text-muted text-xs">{title}</span>{' '}
        <span
          title={inFull}
          // WebKit's line clamp would count each part as a line, and cut the third.
          className="max-h-[7lh] overflow-hidden max-[1400px]:text-[12px] max-[1400px]:leading-4 sm:max-h-[3lh]"
        >
          {children.split(/(?<= ·|,) /).map((part, index) => (
            <Fragment key={index}>
              <span className="inline-block max-w-full align-top sm:truncate">
                {part.replace(' ·', '\u00a0·')}
              </span>{' '}
            </Fragment>
          ))}
        </span>
      </span>
      <ChevronDown size={15} className="text-muted" aria-hidden />
    </Button>
  );
}
