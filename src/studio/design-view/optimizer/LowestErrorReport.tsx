import type { ReactNode } from 'react';
import { coveredElevationDeg, type Design, groupCount } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { splitSaved } from '../../../scenario/scenario.ts';
import type { DesignSearchResult } from '../../../optimization/result.ts';
import { Warnings } from '../../controls/Warnings.tsx';
import { headlineOf } from '../../measuring/live-sweep.ts';
import { ApplyOffer } from './ApplyOffer.tsx';
import { type LowestErrorRun, lowestErrorStore } from './lowest-error-store.ts';

function Figures({ before, after }: Record<'before' | 'after', Design>): ReactNode {
  const { nmseBeforeDb, nmseAfterDb, settings } = after.optimization ?? {};
  if (nmseBeforeDb === undefined || nmseAfterDb === undefined) return null;
  const rows = [
    { when: 'Before', design: before, nmseDb: nmseBeforeDb },
    { when: 'After', design: after, nmseDb: nmseAfterDb },
  ];
  return (
    <>
      {' '}
      <table className="figures text-ink [&_tbody_tr]:h-5">
        <thead>
          <tr>
            <td />
            <th scope="col">G</th>
            <th scope="col">Elevations (°)</th>
            <th scope="col">NMSE (dB)</th>
          </tr>
        </thead>
        <tbody>
          {rows.map(({ when, design, nmseDb }) => (
            <tr key={when}>
              <th scope="row" className="font-normal">
                {when}
              </th>
              <td>{groupCount(design)}</td>
              <td>
                {coveredElevationDeg(design)
                  .map((degrees) => signed(degrees, 1))
                  .join(' to ')}
              </td>
              <td>{fixed(nmseDb, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p>
        From {counted(settings?.trials ?? 0, 'paired trial')} that played no part in the choice. The Scorecard
        has other trials, and its baselines move with the edges.
      </p>
    </>
  );
}

function Result({
  design,
  before,
  result,
}: {
  design: Design;
  before: Design;
  result: DesignSearchResult;
}): ReactNode {
  const { outcome, summary, warnings } = result;
  const after = splitSaved(result.design).design;
  const isImproved = outcome === 'improved';
  const isApplied = isImproved && isSameDesign(design, after);
  // What was said of the design that the search was given does not hold for another.
  if (!isImproved && !isSameDesign(design, before))
    return <p>The last run was for another design, and found none better.</p>;
  return (
    <>
      <p
        className={
          outcome === 'idle'
            ? 'text-warn'
            : `text-sm font-semibold ${isApplied ? 'text-good' : isImproved ? '' : 'text-ink'}`
        }
      >
        {summary}
      </p>
      {isImproved ? <Figures before={before} after={after} /> : <p>The design is unchanged.</p>}
      {warnings.length > 0 && (
        <ul className="grid gap-1">
          <Warnings warnings={warnings} />
        </ul>
      )}
      {isImproved && !isApplied && (
        <ApplyOffer subject="design" onApply={() => lowestErrorStore.applyResult(result)} />
      )}
    </>
  );
}

export function LowestErrorReport({ design, run }: { design: Design; run: LowestErrorRun }): ReactNode {
  const { job, progress, result, failure, before } = run;
  if (job) {
    return (
      <>
        <p>{progress.activity}…</p>
        <progress aria-label="Search done" className="progress max-w-none" value={progress.share} />
        <p>
          {result?.outcome === 'improved'
            ? 'A better design is in hand, and Stop keeps it.'
            : 'You can keep working meanwhile.'}
        </p>
      </>
    );
  }
  if (failure) return <p className="text-bad">{failure}</p>;
  return (
    result && (
      <>
        <Result design={design} before={before.design} result={result} />
        {headlineOf(before.scenario) === 'lossDb' && (
          <p>
            This search went by the mean NMSE. The Scorecard shows the beamforming loss, which need not follow
            it.
          </p>
        )}
      </>
    )
  );
}
