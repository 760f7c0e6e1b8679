import { memo, type ReactNode, useState } from 'react';
import { Focusable, Tooltip, TooltipTrigger, type TooltipTriggerComponentProps } from 'react-aria-components';

interface HintProps {
  text: string;
  children: ReactNode;
}

interface WithTooltipProps extends HintProps, Pick<TooltipTriggerComponentProps, 'isOpen' | 'onOpenChange'> {
  /** From the control, in pixels. */
  offset?: number;
}

export function WithTooltip({ text, offset = 6, children, ...state }: WithTooltipProps): ReactNode {
  return (
    <TooltipTrigger delay={300} closeDelay={50} {...state}>
      {children}
      <Tooltip
        offset={offset}
        className="bg-ink text-surface pointer-events-none max-w-72 rounded-md px-2.5 py-1.5 text-xs shadow-lg"
      >
        {text}
      </Tooltip>
    </TooltipTrigger>
  );
}

/** A term that explains itself on hover, focus or a tap. A quiet one is not underlined, and Tab passes it by. */
export const Hint = memo(function Hint({
  text,
  isQuiet,
  children,
}: HintProps & { isQuiet?: boolean }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <WithTooltip text={text} isOpen={isOpen} onOpenChange={setOpen}>
      <Focusable excludeFromTabOrder={isQuiet}>
        <span
          role={isQuiet ? 'term' : 'button'}
          onClick={() => setOpen(true)}
          className={`cursor-help ${isQuiet ? '' : 'decoration-edge underline decoration-dotted underline-offset-3'}`}
        >
          {children}
        </span>
      </Focusable>
    </WithTooltip>
  );
});
