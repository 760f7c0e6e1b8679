// What is said about a y that the model cannot explain. The page and the command add their own ways to each cure.

/** Why an estimate should not be believed. */
export interface FitWarning {
  /** The likeliest cause. */
  code: 'conjugated' | 'chain-order' | 'uncalibrated' | 'outside-search';
  message: string;
}

const CAUSES: Record<FitWarning['code'], string> = {
  conjugated:
    "The conjugate of y fits far better. It may have been saved with MATLAB’s ' in place of .', or by a tool " +
    'with the other steering sign.',
  'chain-order':
    'It is far better if y lists the RF chains row by row. Reorder y, so that it lists all chains of the first ' +
    'column, and then those of the next.',
  uncalibrated:
    'The RF chains seem to have phase errors, so check their calibration. Check also that y was measured with ' +
    'this design and this beam, and lists the chains column by column, from the bottom up.',
  'outside-search':
    'A strong path comes from outside the searched elevations. Widen the search margin, or use gw-sc-vbi, ' +
    'which searches further by itself.',
};

export const fitWarning = (code: FitWarning['code']): FitWarning => ({
  code,
  message: `The fit is poor, and its paths may be false. ${CAUSES[code]}`,
});
