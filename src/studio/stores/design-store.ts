import { useDeferredValue, useRef } from 'react';
import { temporal } from 'zundo';
import { create, useStore } from 'zustand';
import { type Design, groupCount } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { checked } from '../../design/validation.ts';
import { PRESETS } from '../presets.ts';
import { dismissNotice, notify } from './notice-store.ts';
import { leaveOnShelf, restoreDesign, saveDesign, textOf } from './saved-designs.ts';

/** Returns the new design, or throws an InputError. */
export type Edit = (design: Design) => Design;

interface DesignState {
  committed: Design;
  /** What a gesture under way would give. It is shown, but is not in the history. */
  preview: Design | null;
}

export const useDesignStore = create<DesignState>()(
  temporal((): DesignState => ({ committed: restoreDesign() ?? PRESETS[0], preview: null }), {
    partialize: ({ committed }) => ({ committed }),
    equality: (before, after) => before.committed === after.committed,
    limit: 500,
  }),
);

useDesignStore.subscribe(({ committed }, before) => {
  if (committed !== before.committed) saveDesign(committed);
});

const shown = ({ committed, preview }: DesignState): Design => preview ?? committed;
export const useDesign = (): Design => useDesignStore(shown);
export const currentDesign = (): Design => shown(useDesignStore.getState());

/** A design that equals the one on screen in the parts that matter, so that other edits draw nothing again. */
export function useDesignAsFarAs(partsOf: (design: Design) => unknown): Design {
  const held = useRef<{ key: string; design: Design }>(null);
  return useDesignStore((state) => {
    const [design, key] = [shown(state), JSON.stringify(partsOf(shown(state)))];
    if (held.current?.key !== key) held.current = { key, design };
    return held.current.design;
  });
}

/** For figures that take a while: during a gesture they give way to the pointer, and may lag. */
export function useLagging(design: Design): Design {
  const deferred = useDeferredValue(design);
  return useDesignStore(({ preview }) => preview !== null) ? deferred : design;
}

export const useGroupCount = (): number => useDesignStore((state) => groupCount(shown(state)));

export function cancelPreview(): void {
  useDesignStore.setState({ preview: null });
}

/** Shows an edit of the committed design. Returns the reason if it is refused. */
export function previewEdit(edit: Edit): string | null {
  const { committed } = useDesignStore.getState();
  const outcome = attempt(() => edit(committed));
  useDesignStore.setState({ preview: outcome.ok && outcome.value !== committed ? outcome.value : null });
  return outcome.ok ? null : outcome.message;
}

/** Makes an edit as one undo step. Returns the reason if it is refused. */
export function commitEdit(edit: Edit): string | null {
  const outcome = attempt(() => checked(edit(useDesignStore.getState().committed)));
  if (!outcome.ok) {
    cancelPreview();
    return outcome.message;
  }
  dismissNotice();
  // What is already on screen stays the same object, so that nothing is drawn again.
  const onScreen = currentDesign();
  const isOnScreen = JSON.stringify(onScreen) === JSON.stringify(outcome.value);
  useDesignStore.setState({ committed: isOnScreen ? onScreen : outcome.value, preview: null });
  return null;
}

/** For controls with no place of their own to show a refusal. */
export function commitOrNotify(edit: Edit): void {
  const refusal = commitEdit(edit);
  if (refusal) notify('error', refusal);
}

/** One undo step, which leaves the design from before among the recent ones. False if it changes nothing. */
export function openDesign(design: Design): boolean {
  const isNew = textOf(design) !== textOf(useDesignStore.getState().committed);
  if (isNew) leaveOnShelf();
  commitOrNotify((current) => (isNew ? design : current));
  return isNew;
}

export function stepHistory(direction: 'undo' | 'redo'): void {
  cancelPreview();
  useDesignStore.temporal.getState()[direction]();
}

/** What Undo would go back to, the latest first. */
export const earlierDesigns = (): Design[] =>
  useDesignStore.temporal
    .getState()
    .pastStates.flatMap(({ committed }) => committed ?? [])
    .reverse();

export function useCanStep(direction: 'undo' | 'redo'): boolean {
  const states = direction === 'undo' ? 'pastStates' : 'futureStates';
  const hasStates = useStore(useDesignStore.temporal, (history) => history[states].length > 0);
  // Pressing Undo first takes the focus from a field, which commits what was typed there.
  const isTyping = useDesignStore(({ preview }) => preview !== null);
  return hasStates || (direction === 'undo' && isTyping);
}

/** Whether two designs agree in some of their parts. */
export function agreeIn(parts: readonly (keyof Design)[], first: Design, second: Design): boolean {
  return parts.every((part) => JSON.stringify(first[part]) === JSON.stringify(second[part]));
}
