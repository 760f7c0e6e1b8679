/** By where the focus is. Words in lower case join the keys. */
export const SHORTCUTS: Record<string, [keys: string, action: string][]> = {
  'Anywhere (on a Mac, ⌘ works as Ctrl)': [
    ['?', 'Show this list'],
    ['F6', 'Go to the next pane; with Shift, back'],
    ['Ctrl + Z', 'Undo; with Shift, redo'],
    ['Ctrl + S', 'Export JSON'],
    ['Esc', 'Close, or give up a drag or typing'],
  ],
  'In a number field': [
    ['Enter', 'Make the edit'],
    ['↑ or ↓', 'Step the value'],
  ],
  'On a sub-interval edge, or a true path': [
    ['← → ↑ ↓', 'Move it by 0.1°; with Shift, by 1°'],
    ['Delete', 'Remove the path'],
  ],
  'On the grouping': [
    ['← → Home End', 'Select a column; with Shift, a range'],
    ['↑ or ↓', 'Move the selection to the next lane'],
    ['1 to 32', 'Put it in that group; type two digits within a second'],
    ['0', 'Turn it off'],
    ['L', 'Lock or unlock it'],
    ['Ctrl + ← or →', 'Swap a column with its neighbour'],
  ],
  'On the Scorecard’s first term': [['↑ or ↓', 'Explain the term before or after it']],
  'On the tabs': [['← or →', 'Show another view']],
};
