import type { ReactNode } from 'react';
import { Menu, MenuItem, Popover, Text } from 'react-aria-components';

export interface Action {
  label: string;
  detail: string;
  run: () => void;
}

interface ActionMenuProps {
  /** Called each time that the menu opens. */
  actions: () => readonly Action[];
  footer?: string;
}

function Items({ actions }: ActionMenuProps): ReactNode {
  return (
    <Menu className="min-h-0 overflow-y-auto outline-none">
      {actions().map(({ label, detail, run }, index) => (
        <MenuItem
          key={index}
          id={index}
          textValue={label}
          onAction={run}
          className="data-focused:bg-canvas grid cursor-pointer rounded-md px-2 py-1"
        >
          <Text slot="label" className="truncate">
            {label}
          </Text>
          <Text slot="description" className="text-muted text-xs">
            {detail}
          </Text>
        </MenuItem>
      ))}
    </Menu>
  );
}

/** The menu of a MenuTrigger. */
export function ActionMenu({ actions, footer }: ActionMenuProps): ReactNode {
  return (
    <Popover placement="bottom end" className="bg-surface flex w-76 flex-col rounded-lg border p-1 shadow-xl">
      <Items actions={actions} />
      {footer && <p className="text-muted mt-1 border-t px-2 pt-1.5 pb-1 text-xs">{footer}</p>}
    </Popover>
  );
}
