import { notify } from './notice-store.ts';

const waiting: string[] = [];

/** A dialog can hold several forms. They share one notice, which waits for their edits because an edit dismisses it. */
export function reportUnusedTyping(message: string): void {
  if (waiting.push(message) === 1) queueMicrotask(() => notify('warning', waiting.splice(0).join('\n')));
}
