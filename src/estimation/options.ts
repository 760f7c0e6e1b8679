import { clamp, sinDeg } from '../numerics/scalars.ts';
import { type Band, bandOf, checkBand } from '../design/band.ts';
import type { BeamKind } from '../design/beams.ts';
import {
  activeCount,
  chainsPerColumn,
  coveredElevationDeg,
  type Design,
  type Interval,
} from '../design/design.ts';
import { InputError, requireOneOf, requireWithin } from '../design/input-error.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { checkMemory } from './memory.ts';
import { ESTIMATOR_IDS, type EstimatorId, isQuick, takesPilots } from './registry.ts';

/** As on the command line. */
export type EstimatorName = Exclude<EstimatorId, 'gw-sc-vbi-published'>;
export const ESTIMATOR_NAMES = ESTIMATOR_IDS.filter((id) => id !== 'gw-sc-vbi-published');

export type JointStage = 'residual' | 'published';
export const JOINT_STAGES: readonly JointStage[] = ['residual', 'published'];

/** Which estimator runs, and how. */
export interface EstimatorOptions extends Partial<Band> {
  /** Default `gw-sc-vbi`. */
  estimator?: EstimatorName;
  /** The beam that y was measured with. Default `group-wise`. */
  beam?: BeamKind;
  /** How far beyond the covered elevations to search, on each side. Default 0. */
  marginDeg?: number;
  /**
   * For `gw-sc-vbi`. `published` admits paths from the groups' candidates alone, as the paper does.
   * With the default, `residual`, each group works on what the others leave, and the whole grid is searched too.
   */
  jointStage?: JointStage;
}

export const MARGIN_DEG = { min: 0, max: 90 };
const MOST_INVERTED_CHAINS = 2048;

export function withDefaults({
  estimator = 'gw-sc-vbi',
  beam = 'group-wise',
  marginDeg = 0,
  jointStage = 'residual',
  ...band
}: EstimatorOptions): Required<EstimatorOptions> {
  return { estimator, beam, marginDeg, jointStage, ...bandOf(band) };
}

export const optionsOf = (id: EstimatorId): EstimatorOptions =>
  id === 'gw-sc-vbi-published' ? { estimator: 'gw-sc-vbi', jointStage: 'published' } : { estimator: id };

/** The wide and the random beam have no groups, so under them GW-SC-VBI is SC-VBI. */
export const estimatorThatRuns = ({ estimator, beam }: Required<EstimatorOptions>): EstimatorName =>
  estimator === 'gw-sc-vbi' && beam !== 'group-wise' ? 'sc-vbi' : estimator;

export const idOf = ({ estimator, jointStage }: Required<EstimatorOptions>): EstimatorId =>
  estimator === 'gw-sc-vbi' && jointStage === 'published' ? 'gw-sc-vbi-published' : estimator;

function checkPilots(estimator: EstimatorId, pilots: number): void {
  if (takesPilots(estimator, pilots)) return;
  const able = listed(
    ESTIMATOR_IDS.filter((id) => takesPilots(id, pilots)),
    'or',
  );
  throw new InputError(
    `${estimator} takes one pilot only, not ${pilots}. Use ${able}, which take any number.`,
  );
}

export function checkOptions(options: EstimatorOptions): void {
  const { estimator, marginDeg, jointStage } = withDefaults(options);
  requireOneOf(estimator, ESTIMATOR_NAMES, 'The estimator');
  requireOneOf(jointStage, JOINT_STAGES, 'The joint stage');
  requireWithin(marginDeg, MARGIN_DEG, 'The search margin in degrees');
  if (jointStage === 'published' && estimator !== 'gw-sc-vbi') {
    throw new InputError(`${estimator} has no joint stage. Use gw-sc-vbi, or leave the joint stage out.`);
  }
  const band = bandOf(options);
  checkBand(band);
  checkPilots(idOf(withDefaults(options)), band.pilots);
}

export function checkSize(design: Design, estimator: EstimatorId, pilots: number): void {
  checkPilots(estimator, pilots);
  checkMemory(design.array, pilots);
  const chains = chainsPerColumn(design.array) * activeCount(design.grouping);
  if (!isQuick(estimator) && chains > MOST_INVERTED_CHAINS) {
    throw new InputError(
      `${estimator} takes up to ${counted(MOST_INVERTED_CHAINS, 'RF chain')}, and this design uses ` +
        `${withCommas(chains)}. Use sc-vbi or gw-sc-vbi, which have no such limit.`,
    );
  }
}

export function searchedInterval(design: Design, marginDeg: number): Interval {
  const [low, high] = coveredElevationDeg(design);
  return { low: sinDeg(clamp(low - marginDeg, -90, 90)), high: sinDeg(clamp(high + marginDeg, -90, 90)) };
}
