import { servingNotes, servingNotesOnFigures } from '../../experiments/serving-notes.ts';
import type { Measurement, Probe } from '../measuring/live-sweep.ts';

/** What a sweep of the design and the fixed tilt would note. Empty where the NMSE leads. */
export function servingNotesOf({ design, fixed }: Record<Probe, Measurement>): string[] {
  if (!design.sweep || !fixed.sweep) return [];
  return [
    ...servingNotesOnFigures(design.sweep, fixed.figures ? [fixed.figures] : []),
    ...servingNotes({ ...design.sweep.plan, beams: ['group-wise', 'fixed'] }),
  ];
}
