type Keys = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

/** The letter that is pressed with Ctrl, or with ⌘. */
export const commandOf = ({ key, ctrlKey, metaKey, altKey }: Keys): string | null =>
  (ctrlKey || metaKey) && !altKey ? key.toLowerCase() : null;

export function historyStepOf(keys: Keys): 'undo' | 'redo' | null {
  const command = commandOf(keys);
  if (command !== 'z' && command !== 'y') return null;
  return command === 'y' || keys.shiftKey ? 'redo' : 'undo';
}
