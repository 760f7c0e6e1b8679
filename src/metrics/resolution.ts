// A group's statistical resolution limit (SRL) is the smallest Δ = sin θ₂ − sin θ₁ with Δ² = CRB(Δ), where
//   CRB(Δ) = σ² / (2 · gain) · dᵀ(JᵀJ)⁻¹d, with d = (−1, 1, 0, 0, 0, 0) and gain = ‖W_g a_z(v_g)‖².
// J is the real Jacobian of α₁ exp(j k_g n sin θ₁) + α₂ exp(j k_g n sin θ₂) at α₁ = α₂ = 1 and θ₁ = 0. It has
// two rows for each column n of the group, and its unknowns are sin θ₁, sin θ₂, Re α₁, Re α₂, Im α₁, Im α₂.
// This is from the paper, section IV-A, eqs. (14) to (16), and its appendix, where we restore cos φ_g to the
// exponent. Section IV-B sets the limit ρ_g from a random grouping; our formula for it is a reconstruction.

import { Matrix, QrDecomposition } from 'ml-matrix';
import QuickLRU from 'quick-lru';
import { forwardSubstitute } from '../numerics/cholesky.ts';
import { cached } from '../numerics/collections.ts';
import { range } from '../numerics/scalars.ts';
import { narrowBeam } from '../design/beams.ts';
import { beamCentre, type Design, groupCount } from '../design/design.ts';
import { liveColumnsOf } from '../design/failures.ts';
import { columnGain } from './beam-gain.ts';
import { groupWavenumber } from './horizontal-ambiguity.ts';

/** Two directions and two complex gains are six real unknowns, and a column gives two numbers. */
export const UNKNOWNS = 6;
export const FEWEST_COLUMNS = UNKNOWNS / 2;

/** The paper's noise level for the SRL, against two paths of gain 1. */
const SIGMA = 0.18;

/** What a group's columns have in common. */
export interface GroupBeam {
  wavenumber: number;
  gain: number;
}

export function groupBeam(design: Design, group: number): GroupBeam {
  return {
    wavenumber: groupWavenumber(design, group),
    gain: columnGain(design.array, narrowBeam(design, group), beamCentre(design, group)),
  };
}

/**
 * Near the SRL the Fisher matrix JᵀJ is too ill-conditioned to invert, so J is factored as QR.
 * The CRB of Δ is ‖sensitivity‖² for these columns, and sensitivityᵀ(Q_SᵀQ_S)⁻¹sensitivity for a subset S.
 */
export function separationProblem(
  columns: readonly number[],
  { wavenumber, gain }: GroupBeam,
  delta: number,
): { qr: QrDecomposition; sensitivity: Float64Array; crb: number } {
  const jacobian = columns.flatMap((column) => {
    const slope = wavenumber * column;
    const cos = Math.cos(slope * delta);
    const sin = Math.sin(slope * delta);
    return [
      [0, -slope * sin, 1, cos, 0, -sin],
      [slope, slope * cos, 0, sin, 1, cos],
    ];
  });
  const qr = new QrDecomposition(new Matrix(jacobian));
  const lower = Float64Array.from(qr.upperTriangularMatrix.transpose().to1DArray());
  const scale = SIGMA / Math.sqrt(2 * gain);
  const sensitivity = Float64Array.of(-scale, scale, 0, 0, 0, 0);
  return { qr, sensitivity, crb: forwardSubstitute(lower, UNKNOWNS, sensitivity) };
}

const SCAN_STEP = Math.log(1.2);

/** The smallest Δ with Δ² = CRB(Δ), or null if there is none. */
function resolutionLimit(columns: readonly number[], beam: GroupBeam): number | null {
  if (columns.length < FEWEST_COLUMNS) return null;
  // ln(CRB / Δ²) against ln Δ: while the paths are close, nearly a line of slope −4.
  const excess = (logDelta: number): number =>
    Math.log(separationProblem(columns, beam, Math.exp(logDelta)).crb) - 2 * logDelta;
  const close = Math.log(0.2 / (beam.wavenumber * columns[columns.length - 1]));
  const period = Math.log((2 * Math.PI) / beam.wavenumber);

  let low = close + Math.min(0, excess(close) / 4) - SCAN_STEP / 2;
  let atLow = excess(low);
  while (atLow <= 0) {
    low -= SCAN_STEP;
    atLow = excess(low);
  }
  let high = low + SCAN_STEP;
  let atHigh = excess(high);
  while (!(atHigh <= 0)) {
    if (high > period) return null;
    low = high;
    atLow = atHigh;
    high += SCAN_STEP;
    atHigh = excess(high);
  }

  // Regula falsi.
  let root = high;
  for (let step = 0, atRoot = atHigh; step < 100 && Math.abs(atRoot) > 1e-8; step++) {
    root = low + ((high - low) * atLow) / (atLow - atHigh);
    atRoot = excess(root);
    if (atRoot > 0) {
      low = root;
      atLow = atRoot;
    } else {
      high = root;
      atHigh = atRoot;
    }
  }
  return Number.isFinite(root) ? Math.exp(root) : null;
}

/** The group's statistical resolution limit, in Δ = sin θ₂ − sin θ₁. */
export function srl(design: Design, group: number): number | null {
  return resolutionLimit(liveColumnsOf(design, group), groupBeam(design, group));
}

const wholePanelLimits = new QuickLRU<string, number | null>({ maxSize: 256 });

/** The result is cached, because it takes most of an analysis's time and most edits leave it as it is. */
function wholePanelLimit(columns: number, beam: GroupBeam): number | null {
  const key = [columns, beam.wavenumber, beam.gain].join();
  return cached(wholePanelLimits, key, () => resolutionLimit(range(columns), beam));
}

/** ρ_g: the slack times the SRL at a random grouping's mean Fisher matrix, all columns at 1/G of the gain. */
export function srlLimit(design: Design, group: number): number | null {
  const { wavenumber, gain } = groupBeam(design, group);
  const typical = wholePanelLimit(design.array.columns, { wavenumber, gain: gain / groupCount(design) });
  return typical === null ? null : design.constraints.srlSlack * typical;
}
