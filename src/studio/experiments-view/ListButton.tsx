import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from 'react-aria-components';

interface ListButtonProps {
  icon: LucideIcon;
  isShown: boolean;
  onPress: () => void;
  children: ReactNode;
}

/** An entry in a list of things that the view can show. */
export function ListButton({ icon: Icon, isShown, onPress, children }: ListButtonProps): ReactNode {
  return (
    <Button
      aria-current={isShown}
      onPress={onPress}
      className={`flex min-h-7 w-full min-w-0 cursor-pointer items-center gap-2 rounded-md px-2 py-1 text-left ${isShown ? 'bg-accent/12' : 'hover:bg-canvas'}`}
    >
      <Icon size={15} className={`shrink-0 ${isShown ? 'text-accent' : 'text-muted'}`} aria-hidden />
      {children}
    </Button>
  );
}
