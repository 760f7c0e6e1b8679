import type { ComponentProps, ReactNode } from 'react';
import { Sheet } from '../controls/Sheet.tsx';
import { viewStore } from './view-store.ts';

/** The sheet of the dialog that the view store names. */
export function PageDialog(
  props: Pick<ComponentProps<typeof Sheet>, 'title' | 'className' | 'children'>,
): ReactNode {
  return <Sheet {...props} isOpen isDismissable onOpenChange={() => viewStore.openDialog(null)} />;
}
