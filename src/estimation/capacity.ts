// The limits on the pilots and on the panel that each estimator can take.

import { activeCount, chainsPerColumn, type Design } from '../design/design.ts';
import { InputError } from '../design/input-error.ts';
import { counted, listed, withCommas } from '../design/wording.ts';
import { checkMemory } from './memory.ts';
import { ESTIMATOR_IDS, type EstimatorId, isQuick, takesPilots } from './registry.ts';

const MOST_INVERTED_CHAINS = 2048;

export function checkPilots(estimator: EstimatorId, pilots: number): void {
  if (takesPilots(estimator, pilots)) return;
  const able = listed(
    ESTIMATOR_IDS.filter((id) => takesPilots(id, pilots)),
    'or',
  );
  throw new InputError(
    `${estimator} takes one pilot only, not ${pilots}. Use ${able}, which take any number.`,
  );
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
