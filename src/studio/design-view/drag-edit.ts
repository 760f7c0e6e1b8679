// An edit that the pointer makes. Its preview waits in the plots' draw queue, so previews come no faster than the plots
// can be drawn.

import { cancelDraw, queueDraw } from '../plots/draw-queue.ts';
import { cancelPreview, commitOrNotify, type Edit, previewEdit } from '../workspace/workspace-store.ts';

const DRAG = {};

export function previewDrag(edit: Edit): void {
  queueDraw(DRAG, { draw: () => void previewEdit(edit), fail: reportError });
}

/** Makes the edit as one undo step, or gives the drag up if the edit is null. */
export function endDrag(edit: Edit | null): void {
  cancelDraw(DRAG);
  if (edit) commitOrNotify(edit);
  else cancelPreview();
}
