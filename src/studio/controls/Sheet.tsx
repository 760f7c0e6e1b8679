import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Dialog, Heading, Modal, ModalOverlay, type ModalOverlayProps } from 'react-aria-components';
import { IconButton } from './Button.tsx';
import { Guard } from './Guard.tsx';

interface SheetProps extends Pick<ModalOverlayProps, 'isDismissable' | 'isOpen' | 'onOpenChange'> {
  title: string;
  className: string;
  children: ReactNode;
}

/** A large dialog over the page. */
export function Sheet({ title, className, children, ...overlay }: SheetProps): ReactNode {
  return (
    <ModalOverlay
      {...overlay}
      className="fixed inset-0 z-20 grid grid-cols-1 grid-rows-1 place-items-center bg-black/40 p-2 md:p-6"
    >
      <Modal className={`bg-surface flex min-h-0 w-full flex-col rounded-lg border shadow-xl ${className}`}>
        <Dialog className="flex min-h-0 flex-1 flex-col gap-1 px-4 pt-2 pb-3 outline-none">
          <div className="flex items-center justify-between">
            <Heading slot="title" className="truncate font-semibold">
              {title}
            </Heading>
            <IconButton slot="close" label="Close" icon={X} />
          </div>
          <Guard>{children}</Guard>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}
