import type { ReactNode } from 'react';
import { toDb } from '../../numerics/scalars.ts';
import { fixed } from '../../design/wording.ts';
import type { Trial } from '../../experiments/trial.ts';
import { HintedHeading } from '../controls/HintedHeading.tsx';

const COLUMNS: { heading: string; about: string; figure: (trial: Trial) => string }[] = [
  {
    heading: 'NMSE (dB)',
    about: 'The error ‖ĥ − h‖² / ‖h‖² over all antennas, for this one channel and draw of noise.',
    figure: ({ nmseDb }) => fixed(nmseDb, 2),
  },
  {
    heading: 'Bound (dB)',
    about:
      'The Cramér–Rao bound on the mean NMSE of unbiased estimators that know the number of paths; a single draw can fall below it, and a design that is blind to some change of the channel has none.',
    figure: ({ boundDb }) => fixed(boundDb, 2),
  },
  {
    heading: 'Paths found / true',
    about:
      'How many paths the estimator kept, right or wrong, against how many there are; those under the noise cannot be found.',
    figure: ({ estimate, truth }) => `${estimate.paths.length} / ${truth.paths.length}`,
  },
  {
    heading: 'Estimated noise (dB)',
    about: 'The noise variance of one RF chain, as the estimator inferred it from the observation.',
    figure: ({ estimate }) => fixed(toDb(estimate.noiseVariance), 2),
  },
  {
    heading: 'True noise (dB)',
    about: 'The noise variance of one RF chain in the simulation, which the estimator is not told.',
    figure: ({ truth }) => fixed(toDb(truth.noiseVariance), 2),
  },
  {
    heading: 'Time (ms)',
    about: 'The estimator’s own time, which is longer on the first runs while the browser compiles it.',
    figure: ({ ms }) => fixed(ms, 1),
  },
];

export function ResultTable({ trial }: { trial: Trial | null }): ReactNode {
  return (
    <div className="overflow-x-auto">
      <table aria-label="Result" aria-live="polite" className="figures [&_:is(td,th)+*]:pl-4">
        <thead>
          <tr>
            <th scope="col">Estimator</th>
            {COLUMNS.map(({ heading, about }) => (
              <HintedHeading key={heading} heading={heading} about={about} />
            ))}
          </tr>
        </thead>
        <tbody>
          <tr className="h-12!">
            <th scope="row" className="font-medium">
              GW-SC-VBI
            </th>
            {COLUMNS.map(({ heading, figure }) => (
              <td key={heading} className="text-xl tracking-tight first-of-type:font-semibold">
                {trial ? figure(trial) : fixed(null, 0)}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </div>
  );
}
