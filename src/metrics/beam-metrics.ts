import { asinDeg, clamp, linspace, toDb } from '../numerics/scalars.ts';
import type { Combiner } from '../design/combiner.ts';
import { beamCentre, type Design } from '../design/design.ts';
import { chainGain, groupCombiners } from './beam-gain.ts';
import { aliasPeriod } from './aliases.ts';

/** One group's narrow beam, as the hardware forms it. A figure that does not exist is null. */
export interface BeamMetrics {
  group: number;
  /** The main lobe's gain: an RF chain's SNR over that of one isotropic antenna. */
  peakGainDb: number | null;
  /** In elevation. Null if the gain stays above half as far as ±90°. */
  halfPowerWidthDeg: number | null;
  /** The crossover loss: below the peak, at the sub-interval's lower and upper edge. Null in a null of the beam. */
  edgeLossDb: [number | null, number | null];
}

/** Across the main lobe, from null to null. The peak is then within 0.002 dB. */
const SAMPLES = 101;
/** Below this gain there is only rounding error. */
const NULL_GAIN = 1e-18;

/** The first elevation, in steps from the peak, at which the gain has fallen to `half`. */
function halfPowerDeg(combiner: Combiner, peakDeg: number, stepDeg: number, half: number): number | null {
  let inner = peakDeg;
  let outer = peakDeg;
  while (chainGain(combiner, outer) > half) {
    if (outer === 90 * Math.sign(stepDeg)) return null;
    inner = outer;
    outer = clamp(outer + stepDeg, -90, 90);
  }
  const above = chainGain(combiner, inner);
  const below = chainGain(combiner, outer);
  return inner + ((outer - inner) * (above - half)) / (above - below);
}

function metricsOf(design: Design, group: number, combiner: Combiner): BeamMetrics {
  const centre = beamCentre(design, group);
  const toNull = aliasPeriod(design);
  const elevations = linspace(centre - toNull, centre + toNull, SAMPLES).map(asinDeg);
  const stepDeg = (elevations[SAMPLES - 1] - elevations[0]) / SAMPLES;
  const gains = elevations.map((elevation) => chainGain(combiner, elevation));
  const peak = Math.max(...gains);
  if (peak < NULL_GAIN) return { group, peakGainDb: null, halfPowerWidthDeg: null, edgeLossDb: [null, null] };

  const [low, high] = [-1, 1].map((side) =>
    halfPowerDeg(combiner, elevations[gains.indexOf(peak)], side * stepDeg, peak / 2),
  );
  const lossAt = (edge: number): number | null => {
    const gain = chainGain(combiner, design.beams.elevationEdgesDeg[edge]);
    return gain < NULL_GAIN ? null : toDb(peak / gain);
  };
  return {
    group,
    peakGainDb: toDb(peak),
    halfPowerWidthDeg: low === null || high === null ? null : high - low,
    edgeLossDb: [lossAt(group - 1), lossAt(group)],
  };
}

export function beamMetrics(design: Design): BeamMetrics[] {
  return groupCombiners(design).map((combiner, index) => metricsOf(design, index + 1, combiner));
}
