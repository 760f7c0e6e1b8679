import { type ReactNode, use, useId } from 'react';
import {
  ButtonContext,
  DEFAULT_SLOT,
  OverlayTriggerStateContext,
  Popover,
  type PopoverProps,
} from 'react-aria-components';
import { Guard } from './Guard.tsx';

interface FlyoutProps extends Pick<PopoverProps, 'placement' | 'offset'> {
  title: string;
  className: string;
  children: ReactNode;
}

/** A small dialog beside the button of its DialogTrigger. A button with `slot="close"` closes it. */
export function Flyout({ title, className, children, ...place }: FlyoutProps): ReactNode {
  const titleId = useId();
  const state = use(OverlayTriggerStateContext);
  // A field that lost the focus could show or drop a refusal, and so move the button from under the pointer.
  const closing = { preventFocusOnPress: true, onPress: () => state?.close() };
  // The popover is itself the dialog: a Dialog inside it would leave its hidden Dismiss button in no landmark.
  return (
    <Popover
      {...place}
      aria-labelledby={titleId}
      className={`bg-surface grid max-w-[calc(100vw-1.5rem)] grid-cols-1 gap-2 overflow-y-auto rounded-lg border p-3 shadow-xl outline-none ${className}`}
    >
      <h2 id={titleId} className="font-semibold">
        {title}
      </h2>
      <ButtonContext value={{ slots: { [DEFAULT_SLOT]: {}, close: closing } }}>
        <Guard>{children}</Guard>
      </ButtonContext>
    </Popover>
  );
}
