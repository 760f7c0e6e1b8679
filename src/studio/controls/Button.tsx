import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps as AriaButtonProps } from 'react-aria-components';
import { WithTooltip } from './Hint.tsx';

const LOOKS = {
  primary: 'h-7 px-3 bg-accent text-on-accent font-medium hover:opacity-90 outline-offset-2',
  plain: 'h-7 px-2.5 border border-edge hover:bg-canvas',
  small: 'h-6 px-2 border border-edge text-xs hover:bg-canvas',
  line: 'min-h-7 max-w-full px-1.5 hover:bg-line [&>svg]:shrink-0',
  icon: 'size-7 text-muted hover:bg-canvas hover:text-ink',
};

interface ButtonProps extends Omit<AriaButtonProps, 'className' | 'children'> {
  look?: keyof typeof LOOKS;
  icon?: LucideIcon;
  className?: string;
  children?: ReactNode;
}

export function Button({
  look = 'plain',
  icon: Icon,
  className = '',
  children,
  ...props
}: ButtonProps): ReactNode {
  return (
    <AriaButton
      {...props}
      className={`inline-flex shrink-0 cursor-pointer items-center justify-center gap-1.5 rounded-md whitespace-nowrap disabled:pointer-events-none disabled:opacity-40 ${LOOKS[look]} ${className}`}
    >
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </AriaButton>
  );
}

export function IconButton({ label, ...props }: ButtonProps & { label: string }): ReactNode {
  return (
    <WithTooltip text={label}>
      <Button look="icon" aria-label={label} {...props} />
    </WithTooltip>
  );
}
