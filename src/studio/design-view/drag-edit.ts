// An edit that the pointer makes. Its preview takes its turn among the plots, and so never outruns them.

import { cancelDraw, queueDraw } from '../plots/draw-queue.ts';
import { cancelPreview, commitOrNotify, type Edit, previewEdit } from '../workspace/workspace-store.ts';

const DRAG = {};

export function previewDrag(edit: Edit): void {
  queueDraw(DRAG, { draw: () => void previewEdit(edit), fail: reportError });
}

/** Makes the edit as one undo step, or without one gives the drag up. */
export function endDrag(edit: Edit | null): void {
  cancelDraw(DRAG);
  if (edit) commitOrNotify(edit);
  else cancelPreview();
}
