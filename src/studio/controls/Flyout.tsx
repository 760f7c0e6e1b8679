import type { ReactNode } from 'react';
import { Dialog, Heading, Popover, type PopoverProps } from 'react-aria-components';
import { Guard } from './Guard.tsx';

interface FlyoutProps extends Pick<PopoverProps, 'placement' | 'offset'> {
  title: string;
  className: string;
  children: ReactNode;
}

/** A small dialog beside the button of its DialogTrigger. */
export function Flyout({ title, className, children, ...place }: FlyoutProps): ReactNode {
  return (
    <Popover
      {...place}
      className={`bg-surface max-w-[calc(100vw-1.5rem)] overflow-y-auto rounded-lg border p-3 shadow-xl ${className}`}
    >
      <Dialog className="grid grid-cols-1 gap-2 outline-none">
        <Heading slot="title" className="font-semibold">
          {title}
        </Heading>
        <Guard>{children}</Guard>
      </Dialog>
    </Popover>
  );
}
