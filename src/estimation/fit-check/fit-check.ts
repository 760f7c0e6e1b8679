// Whether the model can explain y. Enough paths fit anything, and scrambled paths look like noise, so the size of the
// residual does not tell. Instead each likely fault is undone, and is blamed if y then has a far shorter description
//   R ln ‖r‖² + Σ_paths (ln L + 1 + ln(1 + SNR of the path)) + the cost of the fault's own unknowns, in nats,
// for a residual r of R measurements and L grid points. The fits are SC-VBI's, of one snapshot of each port,
// whichever estimator runs and however many pilots there are. This check is our addition.

import { type ComplexVector, complexZeros, energy } from '../../numerics/complex.ts';
import { mean, range, sum } from '../../numerics/scalars.ts';
import { chainsPerColumn, type Design, liesOutside } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import { partOf } from '../../design/shape.ts';
import { observationShape, type Sounding } from '../../design/sounding.ts';
import { atUnitPower, type EstimatorChoice, searchOf } from '../estimator.ts';
import { converge, restart } from '../estimators/sc-vbi.ts';
import { NOISE_FLOOR, pathCost } from '../inference/admission.ts';
import { createFurtherSearch } from '../inference/further-search.ts';
import { type PathFit, receivedEnergy } from '../inference/path-fit.ts';
import { Posterior } from '../inference/posterior.ts';
import { normalise } from '../normalisation.ts';
import { findPeaks, type Peak } from '../operator/peaks.ts';
import { SearchGrid } from '../operator/search-grid.ts';
import { SensingOperator } from '../operator/sensing-operator.ts';
import { ESTIMATORS } from '../registry.ts';
import { type FitWarning, fitWarning } from './fit-warning.ts';
import { createMagnitudeEvidence, powersByBank } from './magnitudes.ts';
import { SelfCalibration } from './self-calibration.ts';
import { strongestSnapshot } from './snapshot.ts';

/** A fault is worth a whole fit only if undoing it shortens the first path's description by this much. */
const LEAST_PROMISE = { nats: 1, perMeasurement: 0.015 };
/** In nats: how much shorter the description must be. */
const LEAST_LEAD = 15;
/**
 * A search that has gone astray in a cluster can lose `LEAST_LEAD` too. So a repair must also cut the number of paths
 * to `pathShare`, or lead by a further `perMeasurement` nats for each measurement.
 */
const DECISIVE = { pathShare: 0.7, perMeasurement: 0.5 };
/** In nats: how far the magnitudes alone must lead. */
const LEAST_MAGNITUDE_LEAD = 12;
/** If one path explains this share of ‖y‖², the chains' phases are not scrambled. */
const DOMINANT_SHARE = 0.7;
/**
 * Phase errors are blamed if the residual holds this share of ‖y‖², which is about 27° rms, and `phaseExcess` passes
 * this many standard deviations.
 */
const PHASE_ERRORS = { share: 0.2, deviations: 4.5 };
/** Paths from outside the search are blamed once they hold this share of ‖y‖². */
const LEAST_OUTSIDE_SHARE = 0.25;
/** Self-calibration starts from at most this many peaks of y, each with a score of at least this many mean powers. */
const STARTS = { most: 6, leastScore: 3 };

/** A way to undo a fault. */
interface Repair {
  code: FitWarning['code'];
  /** How many phases it fits. */
  unknowns: number;
  /** How much more of ‖y‖² one path then explains. */
  gain: number;
  repaired: () => ComplexVector;
}

const highestScore = (peaks: readonly Peak[]): number => peaks.at(0)?.score ?? 0;

const conjugated = (y: ComplexVector): ComplexVector => y.map((part, i) => (i % 2 === 0 ? part : -part));

/** y in the model's order, if it was listed row by row, from the top down, or from the last column on. */
function otherOrders({ array }: Design, y: ComplexVector): ComplexVector[] {
  const { columns } = array;
  const chains = chainsPerColumn(array);
  const places: ((column: number, chain: number) => number)[] = [
    (column, chain) => chain * columns + column,
    (column, chain) => column * chains + chains - 1 - chain,
    (column, chain) => (columns - 1 - column) * chains + chain,
  ];
  return places.map((placeOf) =>
    y.map((_, i) => y[2 * placeOf(Math.floor(i / 2 / chains), (i >> 1) % chains) + (i % 2)]),
  );
}

/** Whether a chain that has weights gives exactly 0, which noise never does. */
function hasSilentChain({ weights }: Sounding, snapshot: ComplexVector): boolean {
  const span = (2 * weights.length) / snapshot.length;
  return range(snapshot.length / 2).some(
    (chain) =>
      snapshot[2 * chain] === 0 &&
      snapshot[2 * chain + 1] === 0 &&
      energy(weights.subarray(span * chain, span * (chain + 1))) > 0,
  );
}

/**
 * In standard deviations, how much more of the residual r lies in the phase of the fit ŷ than in its magnitude:
 * −Σ Re w / √Σ (Re w)², with w = (r ŷ*)² / |ŷ|². Noise is alike in both.
 */
function phaseExcess({ y, residual }: PathFit): number {
  let total = 0;
  let squares = 0;
  for (let i = 0; i < y.length; i += 2) {
    const re = y[i] - residual[i];
    const im = y[i + 1] - residual[i + 1];
    const along = re * residual[i] + im * residual[i + 1];
    const across = re * residual[i + 1] - im * residual[i];
    const excess = (across * across - along * along) / (re * re + im * im || 1);
    total += excess;
    squares += excess * excess;
  }
  return squares > 0 ? total / Math.sqrt(squares) : 0;
}

class FitCheck {
  private readonly design: Design;
  private readonly grid: SearchGrid;
  private readonly posterior: Posterior;
  private readonly searchFurther: (y: ComplexVector) => void;
  private readonly calibration: SelfCalibration;
  private readonly magnitudeEvidence: (banks: readonly number[][]) => number;
  private readonly rows: ComplexVector;

  constructor(design: Design, grid: SearchGrid) {
    this.design = design;
    this.grid = grid;
    this.posterior = new Posterior(grid);
    this.searchFurther = createFurtherSearch(this.posterior);
    this.calibration = new SelfCalibration(grid);
    this.magnitudeEvidence = createMagnitudeEvidence(grid.operator);
    this.rows = complexZeros(grid.operator.measurements);
  }

  private peaksOf(y: ComplexVector): Peak[] {
    const { grid } = this;
    return findPeaks(grid, grid.score(grid.operator.gather(y, this.rows)), STARTS.leastScore);
  }

  private repairsOf(y: ComplexVector, starts: readonly Peak[]): Repair[] {
    const reading = (code: Repair['code'], read: ComplexVector): Repair => {
      const gain = highestScore(this.peaksOf(read)) - highestScore(starts);
      return { code, unknowns: 0, gain, repaired: () => read };
    };
    return [
      reading('conjugated', conjugated(y)),
      ...otherOrders(this.design, y).map((read) => reading('chain-order', read)),
      ...this.calibration.attempts(y, starts).map((each) => ({ code: 'uncalibrated' as const, ...each })),
    ];
  }

  private pathsCost(): number {
    const { fit, noiseVariance } = this.posterior;
    return sum(
      fit.terms.map((term) => pathCost(this.grid) + Math.log(1 + receivedEnergy(term) / noiseVariance)),
    );
  }

  /** Fits y, and returns the length of its description. */
  private describe(y: ComplexVector): number {
    const { posterior } = this;
    posterior.start(y);
    converge(posterior);
    restart(posterior);
    this.searchFurther(y);
    return this.grid.operator.measurements * Math.log(posterior.fit.misfit + NOISE_FLOOR) + this.pathsCost();
  }

  /**
   * Whether the last fit shows scrambled phases. Each bank has a noise level of its own here, as it has in
   * magnitudes.ts.
   */
  private hasScrambledPhases(): boolean {
    const { fit } = this.posterior;
    const hasLargeResidual = fit.misfit > PHASE_ERRORS.share * energy(fit.y);
    if (!hasLargeResidual) return false;
    if (phaseExcess(fit) > PHASE_ERRORS.deviations) return true;
    const observed = powersByBank(fit.operator, fit.y);
    const lengthOf = (banks: readonly number[][]): number =>
      sum(banks.map((powers) => powers.length * Math.log(mean(powers) + NOISE_FLOOR)));
    const byPaths =
      lengthOf(observed) - lengthOf(powersByBank(fit.operator, fit.residual)) - this.pathsCost();
    return this.magnitudeEvidence(observed) > Math.max(0, byPaths) + LEAST_MAGNITUDE_LEAD;
  }

  /** Whether the last fit has strong paths outside the searched elevations. */
  private hasStrongPathOutside(): boolean {
    const { terms, y } = this.posterior.fit;
    const outside = terms.filter(({ atom }) => liesOutside(this.grid.interval, atom.v));
    return sum(outside.map(receivedEnergy)) > LEAST_OUTSIDE_SHARE * energy(y);
  }

  /** The fault whose repair shortens the last fit's description most, if any does so decisively. */
  private bestRepair(repairs: readonly Repair[], length: number): Repair | undefined {
    const { fit } = this.posterior;
    const { measurements } = this.grid.operator;
    const paths = fit.terms.length;
    let best: Repair | undefined;
    let bestLead = LEAST_LEAD;
    for (const repair of repairs) {
      const { unknowns } = repair;
      const shorter = length - this.describe(repair.repaired());
      const setSnr = energy(fit.y) / (unknowns + 1) / this.posterior.noiseVariance;
      const lead = shorter - (unknowns / 2) * Math.log(1 + 4 * Math.PI * setSnr);
      const isDecisive =
        fit.terms.length <= DECISIVE.pathShare * paths ||
        lead > LEAST_LEAD + DECISIVE.perMeasurement * measurements;
      if (!isDecisive || lead <= bestLead) continue;
      best = repair;
      bestLead = lead;
    }
    return best;
  }

  /** Takes one entry for each RF chain, at unit mean power. */
  faultOf(y: ComplexVector, missesOutside: boolean): FitWarning['code'] | undefined {
    const { measurements } = this.grid.operator;
    const whole = energy(y);
    const starts = this.peaksOf(y).slice(0, STARTS.most);
    const firstScore = highestScore(starts);
    // A peak's height between the grid's points may pass ‖y‖² by a little.
    const lengthAfter = (score: number): number => measurements * Math.log(Math.max(1e-3, 1 - score / whole));
    const leastPromise = LEAST_PROMISE.nats + LEAST_PROMISE.perMeasurement * measurements;
    const promising = this.repairsOf(y, starts).filter(
      ({ gain, unknowns }) =>
        lengthAfter(firstScore) - lengthAfter(firstScore + gain) > leastPromise + unknowns,
    );
    if (promising.length === 0 && firstScore > DOMINANT_SHARE * whole && !missesOutside) return undefined;
    const length = this.describe(y);
    const isScrambled = this.hasScrambledPhases();
    const isOutside = missesOutside && this.hasStrongPathOutside();
    const repair = this.bestRepair(promising, length);
    if (repair) return repair.code;
    if (isScrambled) return 'uncalibrated';
    return isOutside ? 'outside-search' : undefined;
  }
}

/**
 * Returns the function that says why the estimate of an observation is poor, if it is. That y must have passed the
 * estimator's checks.
 */
export function createFitCheck(
  given: Design,
  sounding: Sounding,
  { estimator, marginDeg }: EstimatorChoice,
): (observation: ComplexVector) => FitWarning | undefined {
  const { design, searched } = searchOf(given, sounding, marginDeg);
  // The band's estimator can take a search that is too large for one pilot's grid.
  const grid = attempt(() => new SearchGrid(new SensingOperator(atUnitPower(sounding)), searched));
  if (!grid.ok) return () => undefined;
  const check = new FitCheck(design, grid.value);
  const shape = observationShape(sounding);
  return (observation) => {
    const y = complexZeros(observation.length / 2);
    normalise(design, observation, y);
    // Each port has RF chains of its own, and so faults of its own.
    for (let port = 0; port < shape.polarizations; port++) {
      const snapshot = strongestSnapshot(range(shape.pilots).map((pilot) => partOf(y, shape, pilot, port)));
      if (normalise(design, snapshot, snapshot) === 0) continue;
      const code = hasSilentChain(sounding, snapshot)
        ? 'silent-chains'
        : check.faultOf(snapshot, !ESTIMATORS[estimator].searchesFurther);
      if (code) return fitWarning(code);
    }
    return undefined;
  };
}
