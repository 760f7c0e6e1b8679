// The tables for firmware: each beam's tilt, and the phases that one subarray needs for it.

import type { ComplexVector } from '../numerics/complex.ts';
import { asinDeg, range, toDegrees } from '../numerics/scalars.ts';
import { beamAt, type BeamKind, narrowBeam, servingTilts, wideBeam } from '../design/beams.ts';
import {
  type AntennaArray,
  beamCentre,
  columnsOf,
  coveredInterval,
  type Design,
  groupNumbers,
  OFF,
} from '../design/design.ts';
import { InputError } from '../design/input-error.ts';

/** A weight's phase, from 0 up to 360°. A quantised phase is an exact multiple of the step, and also has its code. */
export function phaseCells(
  re: number,
  im: number,
  bits: number | null,
): { phase_deg: number; phase_code?: number } {
  const degrees = (toDegrees(Math.atan2(im, re)) + 360) % 360;
  // Without the last bits, which would show 0° as 5.7e-14 or as 359.99999999999994.
  if (bits === null) return { phase_deg: Number(degrees.toFixed(12)) % 360 };
  const stepDeg = 360 / 2 ** bits;
  const code = Math.round(degrees / stepDeg) % 2 ** bits;
  return { phase_deg: code * stepDeg, phase_code: code };
}

interface Steering {
  /** Below half a wavelength of spacing, the rows can be steered past the zenith and the nadir, and have no tilt. */
  tiltDeg: number | null;
  /** Of one subarray, from its lowest element up. */
  phases: ReturnType<typeof phaseCells>[];
}

const steeringOf = (
  { subarraySize, phaseBits }: AntennaArray,
  v: number,
  weights: ComplexVector,
): Steering => ({
  tiltDeg: Math.abs(v) <= 1 ? asinDeg(v) : null,
  phases: range(subarraySize).map((m) => phaseCells(weights[2 * m], weights[2 * m + 1], phaseBits)),
});

function steeringCells({ tiltDeg, phases }: Steering): object {
  const numbered = (key: keyof (typeof phases)[number]): object =>
    Object.fromEntries(phases.flatMap((cells, m) => (key in cells ? [[`${key}_${m}`, cells[key]]] : [])));
  return { tilt_deg: tiltDeg, ...numbered('phase_deg'), ...numbered('phase_code') };
}

export const groupBeams = (design: Design): (Steering & { group: number; columns: number[] })[] =>
  groupNumbers(design).map((group) => ({
    group,
    ...steeringOf(design.array, beamCentre(design, group), narrowBeam(design, group)),
    columns: columnsOf(design.grouping, group),
  }));

/** Without the brackets, a spreadsheet may take a list for a number or a date. Blanks need no quotes in a CSV. */
const listCell = (columns: readonly number[]): string => `[${columns.join(' ')}]`;

/** All the subarrays of a beam share its row, so a failed element changes nothing here. */
function beamRows(design: Design, beam: BeamKind = 'group-wise'): object[] {
  const { array, grouping } = design;
  switch (beam) {
    case 'group-wise':
      return groupBeams(design).map((each) => ({
        beam: each.group,
        ...steeringCells(each),
        columns: listCell(each.columns),
      }));
    case 'wide': {
      const { low, high } = coveredInterval(design);
      const columns = range(array.columns).filter((column) => grouping[column] !== OFF);
      return [
        {
          beam: 1,
          ...steeringCells(steeringOf(array, (low + high) / 2, wideBeam(design))),
          columns: listCell(columns),
        },
      ];
    }
    case 'random':
      throw new InputError(
        'The random beam has no tilt, and each of its subarrays has other phases, so it has no table of beams. ' +
          'Leave the table out to get the phase of each element.',
      );
  }
}

/** Every subarray of the panel takes the one tilt that serves a user. */
function servingRows({ array }: Design, beam?: BeamKind): object[] {
  if (beam)
    throw new InputError(
      `The serving tilts depend only on the panel, and not on the ${beam} beam that sounds the users. Leave the beam out.`,
    );
  return servingTilts(array).map((v, index) => ({
    beam: index + 1,
    v: Number(v.toFixed(12)),
    ...steeringCells(steeringOf(array, v, beamAt(array, v))),
  }));
}

/** The rows of each table that a CSV can hold in place of its row for each element. */
export const TABLES = { beams: beamRows, serving: servingRows };
export const EXPORT_TABLES = Object.keys(TABLES) as (keyof typeof TABLES)[];
