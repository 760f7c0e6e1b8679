import { Fragment, type ReactNode } from 'react';
import { PageDialog } from '../../workspace/PageDialog.tsx';
import { SHORTCUTS } from './shortcuts.ts';

const IDEA: Record<string, string> = {
  'The problem':
    'Each RF chain sums M antennas of a column. Under one wide beam, some elevations therefore look exactly alike: these aliases are the extra bright stripes under Vertical ambiguity.',
  'The cure':
    'Split the elevations into G sub-intervals, and give each a narrow beam and a group of columns. A path and its alias then fall to different groups.',
  'The price':
    'A group has only some of the columns, so its side lobes in azimuth rise. Drag columns and watch Horizontal ambiguity, or let Optimize find the G, the edges and the grouping that measure best.',
  'The measure':
    'The Scorecard’s NMSE is the error of estimated channels in the scenario of step 2. In a cell it leads with the beamforming loss, and the Coverage view tells whether the design beats a fixed tilt, and who gains.',
};

const TERMS: Record<string, string> = {
  NMSE: 'normalized mean square error',
  SGCS: 'squared generalized cosine similarity, the share of the ideal beamforming gain that is kept',
  ISL: 'integrated side-lobe level',
  PSL: 'peak side-lobe level',
  SRL: 'statistical resolution limit',
  EDA: 'estimation-of-distribution algorithm, which groups the columns',
  'GW-SC-VBI': 'group-wise subspace-constrained variational Bayesian inference, which estimates the channel',
};

function Keys({ keys }: { keys: string }): ReactNode {
  return keys
    .split(' ')
    .map((word, index) => (
      <Fragment key={index}>
        {/^[a-z+]+$/.test(word) ? (
          word
        ) : (
          <kbd className="border-edge bg-canvas text-ink inline-block min-w-5 rounded-sm border px-1 text-center font-sans">
            {word}
          </kbd>
        )}{' '}
      </Fragment>
    ));
}

export function HelpDialog(): ReactNode {
  return (
    <PageDialog title="Guide and shortcuts" className="max-h-full max-w-250">
      <div tabIndex={0} role="group" aria-label="Guide" className="grid min-h-0 gap-4 overflow-y-auto pb-1">
        <dl className="grid gap-x-6 gap-y-3 sm:grid-cols-2 lg:grid-cols-4">
          {Object.entries(IDEA).map(([heading, text]) => (
            <div key={heading}>
              <dt className="text-accent font-medium">{heading}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
        <p className="text-muted text-xs">
          {Object.entries(TERMS).map(([term, meaning]) => (
            <Fragment key={term}>
              <b className="text-ink font-medium">{term}</b>: {meaning}.{' '}
            </Fragment>
          ))}
          The method is Zhou, Xiao and Liu’s. The ⋯ beside a plot explains it, and saves it.
        </p>
        <div className="gap-x-8 border-t pt-3 md:columns-2">
          {Object.entries(SHORTCUTS).map(([place, shortcuts]) => (
            <table key={place} className="mb-3 w-full table-fixed break-inside-avoid">
              <caption className="pb-0.5 text-left font-medium">{place}</caption>
              <tbody>
                {shortcuts.map(([keys, action]) => (
                  <tr key={keys} className="h-6">
                    <th scope="row" className="text-muted w-2/5 text-left text-xs font-normal">
                      <Keys keys={keys} />
                    </th>
                    <td>{action}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          ))}
        </div>
      </div>
    </PageDialog>
  );
}
