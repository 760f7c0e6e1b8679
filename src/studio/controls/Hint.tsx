import { memo, type ReactNode } from 'react';
import { Focusable, Tooltip, TooltipTrigger } from 'react-aria-components';

interface HintProps {
  text: string;
  children: ReactNode;
}

export function WithTooltip({ text, children }: HintProps): ReactNode {
  return (
    <TooltipTrigger delay={300} closeDelay={50}>
      {children}
      <Tooltip
        offset={6}
        className="bg-ink text-surface pointer-events-none max-w-72 rounded-md px-2.5 py-1.5 text-xs shadow-lg"
      >
        {text}
      </Tooltip>
    </TooltipTrigger>
  );
}

/** A term that explains itself on hover or focus. */
export const Hint = memo(function Hint({ text, children }: HintProps): ReactNode {
  return (
    <WithTooltip text={text}>
      <Focusable>
        <span
          role="button"
          className="decoration-edge cursor-help underline decoration-dotted underline-offset-3"
        >
          {children}
        </span>
      </Focusable>
    </WithTooltip>
  );
});
