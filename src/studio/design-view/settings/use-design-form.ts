import type { Design } from '../../../design/design.ts';
import { type NumberForm, useNumberForm } from '../../controls/use-number-form.ts';
import { commitEdit, previewEdit, useDesignStore } from '../../stores/design-store.ts';

/** Fields that edit the design. The plots follow the typing, which becomes one undo step. */
export function useDesignForm<Key extends string>(
  apply: (design: Design, changes: Partial<Record<Key, number>>) => Design,
): NumberForm<Key> {
  return useNumberForm<Key>({
    source: useDesignStore(({ committed }) => committed),
    commit: (changes) => commitEdit((design) => apply(design, changes)),
    preview: (changes) => previewEdit((design) => (changes ? apply(design, changes) : design)),
  });
}
