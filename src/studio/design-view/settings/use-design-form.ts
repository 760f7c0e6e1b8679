import type { Design } from '../../../design/design.ts';
import { type NumberForm, useNumberForm } from '../../controls/use-number-form.ts';
import { useCommittedDesign } from '../../workspace/use-workspace.ts';
import { commitEdit, previewEdit } from '../../workspace/workspace-store.ts';

/** Fields that edit the design. The plots follow the typing, which becomes one undo step. */
export function useDesignForm<Key extends string>(
  apply: (design: Design, changes: Partial<Record<Key, number>>) => Design,
): NumberForm<Key> {
  return useNumberForm<Key>({
    source: useCommittedDesign(),
    commit: (changes) => commitEdit((design) => apply(design, changes)),
    preview: (changes) => previewEdit((design) => (changes ? apply(design, changes) : design)),
  });
}
