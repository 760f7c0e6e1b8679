// Moves all gains and places down the cost J = ‖y − Fx‖² + Σ (ridge · |x|² + pull · δτ²) together, by L-BFGS, or by
// full steps where a few paths overlap. The gradient is exact, so what the blocks leave out of the curvature slows the
// descent but does not bias it. This is our addition.

import { addScaled } from '../../numerics/complex.ts';
import { clamp } from '../../numerics/scalars.ts';
import { type BandPath, CORRELATION_WIDTH } from './band-operator.ts';
import { stepApart } from './step-apart.ts';
import { stepTogether } from './step-together.ts';
import {
  type BandTerm,
  copyOfGains,
  FEW_PATHS,
  PLACE_UNKNOWNS,
  powerOf,
  strengthOf,
  termUnknowns,
} from './band-term.ts';
import { type PathSpace, slopeAlong } from './path-space.ts';
import { type BlockPosterior, termsOf } from './block-posterior.ts';

const MOST_STEPS = 10;
const MOST_RETREATS = 3;
/**
 * Close paths separate along a curved valley of the cost. A full step leaves the valley, and this many further steps
 * may find it again, lower down.
 */
const MOST_CORRECTIONS = 4;
/** A path whose gain's variance is so many times what it would be alone overlaps others. */
const LEAST_INFLATION = 1.2;
/**
 * The least strength of an overlapping path, over the clutter. What a weaker path leaves while it is out of place is
 * lost in the clutter.
 */
const LEAST_STRENGTH = 1000;
/** Full steps go on until they gain less than this share of what ends an ordinary descent. */
const TANGLED_PATIENCE = 0.3;
/** A change of the cost by less than this share is lost in single precision. */
const ROUNDING = 1e-6;

interface Point {
  misfit: number;
  cost: number;
  /** −∇J / 2 */
  downhill: Float64Array;
}

/** A past step, and how much of the slope it took away. */
interface CurvaturePair {
  taken: Float64Array;
  change: Float64Array;
  overlap: number;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

const overlapsOthers = (term: BandTerm): boolean =>
  term.relativeVariance * term.energy > LEAST_INFLATION &&
  strengthOf(term) > LEAST_STRENGTH * term.gains.length * term.clutter;

class Descent {
  readonly terms: readonly BandTerm[];
  readonly isTangled: boolean;
  private readonly space: PathSpace;
  /** The number of unknowns of each term. */
  private readonly unknowns: number;
  private readonly blocks: readonly BlockPosterior[];
  /** The newest first. */
  private readonly history: CurvaturePair[] = [];

  constructor(space: PathSpace, blocks: readonly BlockPosterior[]) {
    this.space = space;
    this.unknowns = termUnknowns(space.operator.ports);
    this.blocks = blocks;
    this.terms = termsOf(blocks);
    this.isTangled = this.terms.length <= FEW_PATHS && this.terms.some(overlapsOthers);
  }

  evaluate(): Point {
    const { terms } = this;
    const { misfit, sums } = this.space.look(terms);
    const downhill = new Float64Array(this.unknowns * terms.length);
    let cost = misfit;
    for (let k = 0, at = 0, to = 0; k < terms.length; k++) {
      const { gains, ridge, pull, delay, clusterDelay } = terms[k];
      cost += ridge * powerOf(terms[k]) + pull * (delay - clusterDelay) ** 2;
      downhill[to++] = slopeAlong(gains, sums, at + 2);
      downhill[to++] = slopeAlong(gains, sums, at + 4);
      downhill[to++] = slopeAlong(gains, sums, at + 6) - pull * (delay - clusterDelay);
      for (const { re, im } of gains) {
        downhill[to++] = sums[at] - ridge * re;
        downhill[to++] = sums[at + 1] - ridge * im;
        at += CORRELATION_WIDTH;
      }
    }
    return { misfit, cost, downhill };
  }

  /** L-BFGS's two loops, around each block's own step. */
  private stepFrom({ downhill }: Point): Float64Array {
    const { space, history } = this;
    const step = downhill.slice();
    const shares = new Float64Array(history.length).map((_, i) => {
      const { taken, change, overlap } = history[i];
      const share = dot(taken, step) / overlap;
      addScaled(step, -share, change);
      return share;
    });
    let at = 0;
    for (const block of this.blocks) {
      const own = step.subarray(at, at + this.unknowns * block.terms.length);
      at += own.length;
      const isTogether = this.isTangled && block.terms.some(overlapsOthers);
      if (!isTogether || !stepTogether(space, block.terms, own)) stepApart(space, block, own);
    }
    for (let i = history.length - 1; i >= 0; i--) {
      const { taken, change, overlap } = history[i];
      addScaled(step, shares[i] - dot(change, step) / overlap, taken);
    }
    return step;
  }

  private positions(): BandPath[] {
    const positions: BandPath[] = [];
    for (const { u, v, delay, gains } of this.terms)
      positions.push({ u, v, delay, gains: copyOfGains(gains) });
    return positions;
  }

  /** Sets the terms to `starts` plus a share of the step, and gives how far each unknown really went. */
  private stride(starts: readonly BandPath[], step: Float64Array, share: number): Float64Array {
    const { space, terms } = this;
    const taken = new Float64Array(step.length);
    for (let k = 0, at = 0; k < terms.length; k++, at += this.unknowns) {
      const term = terms[k];
      const start = starts[k];
      space.move(term, start, share * step[at], share * step[at + 1], share * step[at + 2]);
      taken[at] = term.u - start.u;
      taken[at + 1] = term.v - start.v;
      taken[at + 2] = term.delay - start.delay;
      for (let port = 0, i = at + PLACE_UNKNOWNS; port < term.gains.length; port++, i += 2) {
        taken[i] = share * step[i];
        taken[i + 1] = share * step[i + 1];
        term.gains[port].re = start.gains[port].re + taken[i];
        term.gains[port].im = start.gains[port].im + taken[i + 1];
      }
    }
    return taken;
  }

  private learn(from: Point, to: Point, taken: Float64Array): void {
    const change = from.downhill;
    addScaled(change, -1, to.downhill);
    const overlap = dot(taken, change);
    if (overlap > 0) this.history.unshift({ taken, change, overlap });
  }

  /** Takes as much of a step as lowers the cost. If none does, the terms end where they were. */
  advance(from: Point): Point {
    const starts = this.positions();
    const step = this.stepFrom(from);
    const isLower = ({ cost }: Point): boolean => cost < (1 + ROUNDING) * from.cost;
    for (let retreats = 0, share = 1; retreats < MOST_RETREATS; retreats++) {
      const taken = this.stride(starts, step, share);
      let point = this.evaluate();
      for (let count = 0; this.isTangled && count < MOST_CORRECTIONS && !isLower(point); count++) {
        this.stride(this.positions(), this.stepFrom(point), 1);
        point = this.evaluate();
      }
      if (isLower(point)) {
        if (!this.isTangled) this.learn(from, point, taken);
        return point;
      }
      // The bottom of the parabola through both costs and the first slope.
      const expected = Math.max(0, dot(from.downhill, taken));
      share *= clamp(expected / (point.cost - from.cost + 2 * expected), 0.1, 0.5);
    }
    this.terms.forEach((term, k) => Object.assign(term, starts[k]));
    return this.evaluate();
  }
}

/**
 * Ends with a step that gains less than `leastGain` of the misfit ‖r‖², which it returns. The operator's residual, and
 * what each term sees of it, are then those of the new point.
 */
export function descend(
  space: PathSpace,
  blocks: readonly BlockPosterior[],
  leastGain: (misfit: number) => number,
): number {
  const descent = new Descent(space, blocks);
  const patience = descent.isTangled ? TANGLED_PATIENCE : 1;
  let point = descent.evaluate();
  for (let count = 0; count < MOST_STEPS && descent.terms.length > 0; count++) {
    const { cost } = point;
    point = descent.advance(point);
    if (cost - point.cost <= patience * leastGain(point.misfit)) break;
  }
  return point.misfit;
}
