// What a path list settles beyond its columns and units, through its tool, its parameters, its positions or its values.

import { toDegrees } from '../../numerics/scalars.ts';
import { counted } from '../../design/wording.ts';
import { quoted } from '../../encoding/refusals.ts';
import type { PathReading } from '../reading.ts';
import { type FullColumns, hasRowForEachUser, MAST_END } from './columns.ts';
import type { Convention, Extent } from './convention.ts';
import { FIGURES_PER_ROW, PHASE, VERTICAL } from './figures.ts';
import type { Scene } from './scene.ts';
import type { SelectedRows } from './selection.ts';

/** All that is known of a list before its rows become paths. */
export interface Understood {
  columns: FullColumns;
  convention: Convention;
  reading: PathReading;
  selection: SelectedRows;
  extents: readonly Extent[];
  scene: Scene;
}

/** Whether the phase is 0° or 180°, within a file's rounding. */
export const isRealPhase = (degrees: number): boolean =>
  Math.abs(Math.abs((Math.abs(degrees) % 180) - 90) - 90) < 0.01;

/**
 * Early versions of NIST Q-D give a specular path only its reflections' phase, which is 0 or π, and a diffuse one a
 * random phase. Later versions write the whole phase as a lag, which is so seldom 0 or π.
 */
export function hasPhasesOfReflections({ convention, selection: { rows, gathered } }: Understood): boolean {
  const phaseDegOf = (row: number): number => {
    const phase = gathered.figures[FIGURES_PER_ROW * row + PHASE];
    return convention.phaseUnit === 'radians' ? toDegrees(phase) : phase;
  };
  const real = rows.filter((row) => isRealPhase(phaseDegOf(row))).length;
  return real === rows.length || real >= Math.max(2, 0.01 * rows.length);
}

/** The reading with what the file adds to it, and a sentence on each thing that it settled. */
export function settle(understood: Understood): { inForce: PathReading; sentences: string[] } {
  const { columns, convention, reading, selection, extents, scene } = understood;
  const { azimuth, vertical, gain, phase, delay, validity, link } = columns;
  const { tool } = vertical;
  const { side, gainScale, verticalFrom } = convention;
  const isClockwise = !reading.azimuthSign && azimuth.isClockwise;
  const hasLags =
    !reading.phaseSign && phase && tool?.lags === 'surely' && !hasPhasesOfReflections(understood);
  const lacksTerm =
    reading.carrierPhaseGhz === undefined && phase && delay && tool?.tracer && tool.lacksCarrierPhase;
  const carrierGhz = lacksTerm ? scene.carrierGhz : undefined;
  const sentences = [
    tool?.distinction,
    !reading.side &&
      side &&
      MAST_END[side] === scene.mastEnd &&
      `The positions show that the mast ${side === 'arrival' ? 'receives' : 'transmits'}, so the angles of ${side} are the panel’s.`,
    isClockwise && `${quoted(azimuth.text)} says that the azimuths run clockwise.`,
    verticalFrom === 'horizon' &&
      extents[VERTICAL].max >= 270 &&
      'Elevations from 270° to 360° are below the horizon.',
    gain?.role === 'loss' &&
      (gainScale === 'db'
        ? `${quoted(gain.text)} is never positive, so it is a gain and not a loss.`
        : `${quoted(gain.text)} is a loss, so its sign is reversed to give the gain.`),
    gain?.role === 'gain' &&
      tool?.hasNormalizedPowers &&
      `${quoted(gain.text)} has the true levels, which ${tool.name}’s powers lack.`,
    hasLags && `${tool.name} writes these phases as lags, which include the carrier phase of each delay.`,
    carrierGhz &&
      `The parameters name ${quoted(scene.tracerName ?? '')}, whose phases lack the carrier phase of each delay. The carrier is taken from the parameters too.`,
    selection.mastLinks > 0 &&
      `Left out: ${counted(selection.mastLinks, 'link')} from one base station to another.`,
    validity && `Only the paths that ${quoted(validity.text)} marks as valid are taken.`,
    hasRowForEachUser(columns) && 'Each row is a user, whose paths stand in numbered columns.',
    link.some(({ isNameless }) => isNameless) && 'Each position is a user of its own.',
  ];
  return {
    inForce: {
      ...reading,
      ...(isClockwise && { azimuthSign: 'minus' }),
      ...(hasLags && { phaseSign: 'minus' }),
      ...(carrierGhz && { carrierPhaseGhz: carrierGhz }),
    },
    sentences: sentences.filter((sentence) => typeof sentence === 'string'),
  };
}
