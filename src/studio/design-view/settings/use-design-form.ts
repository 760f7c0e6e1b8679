import type { Design } from '../../../design/design.ts';
import { refusalOf } from '../../../design/input-error.ts';
import type { Changes } from '../../controls/typed-numbers.ts';
import { type NumberForm, useNumberForm } from '../../controls/use-number-form.ts';
import { useCommittedDesign } from '../../workspace/use-workspace.ts';
import { commitEdit, previewEdit, stepHistory, workspace } from '../../workspace/workspace-store.ts';

function undoTyping(commitTyping: () => void): void {
  const before = workspace.getState().design;
  commitTyping();
  if (workspace.getState().design !== before) stepHistory('undo');
}

/** Fields that edit the design. The plots follow the typing, which becomes one undo step. */
export function useDesignForm<Key extends string>(
  values: Record<Key, number>,
  apply: (design: Design, changes: Changes<Key>) => Design,
): NumberForm<Key> {
  const committed = useCommittedDesign();
  return useNumberForm<Key>({
    values,
    commit: (changes) => commitEdit((design) => apply(design, changes)),
    preview: (changes) => previewEdit((design) => (changes ? apply(design, changes) : design)),
    check: (changes) => refusalOf(() => apply(committed, changes)),
    undo: undoTyping,
  });
}
