import { BEAM_TRIALS } from '../../measuring/live-sweep.ts';
import { ABOUT_FIGURES_BESIDE_NMSE } from '../../workspace/titles.ts';

const FEW_TRIALS = `Its NMSE has ${BEAM_TRIALS} trials at most, and is good to about 1 dB.`;

/** What the scorecard's figures mean, by the words that name them there. */
export const TERMS = {
  'Measured NMSE':
    'Normalized mean square error: the error of the channel estimate in the scenario, relative to the channel’s power, with its 95% interval. Lower is better. Every design gets the same random channels and noise.',
  'Mean beamforming loss':
    'How much less gain a user gets from the beam that serves it than with perfect knowledge, with its 95% interval. Lower is better. It is the main figure on a cell and under a link budget, where the weakest users set the mean NMSE. Users too weak to be served at all are left out.',
  'The best rival':
    'The best other way to sound all users in one symbol: a fixed tilt, random phases or one wide beam, whichever measures best in this scenario.',
  'Best fixed tilt': `The same panel with one narrow beam on every column, at the tilt that suits the scenario’s users best. That beam also serves them. ${FEW_TRIALS}`,
  'Sweep, 4 symbols': `The same panel sounds four tilts in turn, and serves each user from the symbol that it hears best. That takes four times as long as the other ways. ${FEW_TRIALS}`,
  'Mean rate':
    'The mean rate of one user at a time, without interference. Unlike the beamforming loss, it includes the phase shifters’ loss, which the fixed tilt does not pay. A scheme wins where the 95% interval of the paired difference excludes 0.',
  'One wide beam': `The same panel with one wide beam on every column, from the design’s lowest edge to its highest. ${FEW_TRIALS}`,
  'Random phases': `The same panel with a random phase for each element. The estimator searches the design’s elevations, so this too moves with the outer edges. ${FEW_TRIALS}`,
  'Random grouping':
    'Your beams, with the columns dealt at random into equal groups, on the same trials. It is hard to beat.',
  'This design':
    'The bars start at 0 dB. For the NMSE, a longer bar is a smaller error. For the loss, a shorter bar is better.',
  'Oracle LMMSE':
    'The error of this design under the best linear estimator that knows each path’s direction and power. It shows how much is left to win.',
  ...ABOUT_FIGURES_BESIDE_NMSE,
  'The paper’s proxies':
    'The paper judges a grouping by these, for the worst group. They need no trials, but a better proxy does not always measure better.',
  ISL: 'Integrated side-lobe level: the mean of |χ|² over the side-lobe region.',
  'PSL (dB)':
    'Peak side-lobe level: the highest |χ| in the side-lobe region, where 0 dB means that two azimuths look the same.',
  'SRL (10⁻³)':
    'Statistical resolution limit: the smallest difference in sin(azimuth) at which the group can tell two paths apart, in thousandths.',
  Limit:
    'The most that the paper’s optimizer lets the SRL be, in thousandths: that of a typical random grouping, times the design’s SRL slack.',
  'SRL / limit':
    'The worst group’s SRL as a share of its limit, which the paper’s optimizer keeps at or below 1.',
  'Chain gain (dB)':
    'One RF chain’s gain over one antenna, at the top of the beam’s main lobe. The Antenna view gives a whole group’s directivity in dBi.',
  'Width (°)': 'The half-power width: the span of elevations within 3 dB of the peak.',
  'Crossover loss (dB)':
    'How far the gain lies below the peak at the lower and at the upper edge of the sub-interval, where the next beam takes over.',
  'Δ against a pin':
    'Your design minus the pinned one, so below 0 is better. The NMSE or the loss is compared trial by trial, with a 95% interval, and is coloured only where that excludes 0.',
};

export type TermName = keyof typeof TERMS;
