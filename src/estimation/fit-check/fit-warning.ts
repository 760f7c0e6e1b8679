// What is said about a y that the model cannot explain. The page and the command add their own ways to each cure.

import { activeCount, chainsPerColumn, type Design } from '../../design/design.ts';
import { counted } from '../../design/wording.ts';

/** Why an estimate should not be believed. */
export interface FitWarning {
  /** The likeliest cause. */
  code: 'conjugated' | 'chain-order' | 'uncalibrated' | 'silent-chains' | 'outside-search';
  message: string;
}

const CAUSES: Record<FitWarning['code'], string> = {
  conjugated:
    "The conjugate of y fits far better. It may have been saved with MATLAB’s ' in place of .', or by a tool " +
    'with the other steering sign.',
  'chain-order':
    'It is far better with the RF chains in another order. Reorder y, so that it lists the chains of the first ' +
    'column from the bottom up, and then those of the next.',
  uncalibrated:
    'The RF chains seem to have phase errors, so check their calibration. Check also that y was measured with ' +
    'this design and this beam, and lists the chains column by column, from the bottom up.',
  'silent-chains':
    'Some RF chains give exactly 0. Turn their columns off in the design, or mark their elements as failed.',
  'outside-search':
    'A strong path comes from outside the searched elevations. Widen the search margin, or use gw-sc-vbi, ' +
    'which searches further by itself.',
};

/** Up to so many, the test against noise drops many a real channel on one pilot. */
const FEW_CHAINS = 32;

/** For an estimate without a path, if the panel's size may be the cause. */
export function fewChainsNote({ array, grouping }: Design, pilots: number): string | null {
  const chains = chainsPerColumn(array) * activeCount(grouping);
  if (pilots > 1 || chains > FEW_CHAINS) return null;
  return `One pilot on ${counted(chains, 'RF chain')} cannot tell a weak or a spread-out channel from noise. Use more pilots.`;
}

export const fitWarning = (code: FitWarning['code']): FitWarning => ({
  code,
  message: `The fit is poor, and its paths may be false. ${CAUSES[code]}`,
});
