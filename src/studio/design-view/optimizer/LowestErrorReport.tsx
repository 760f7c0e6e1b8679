import { type ReactNode, useMemo } from 'react';
import { coveredElevationDeg, type Design, groupCount } from '../../../design/design.ts';
import { isSameDesign } from '../../../design/fingerprint.ts';
import { counted, fixed, signed } from '../../../design/wording.ts';
import { splitSaved } from '../../../scenario/scenario.ts';
import { FIGURES } from '../../../experiments/measures.ts';
import { describeGain } from '../../../optimization/objectives.ts';
import { describeFound, type DesignSearchResult } from '../../../optimization/result.ts';
import { VARIABLES } from '../../../optimization/variables.ts';
import { Warnings } from '../../controls/Warnings.tsx';
import type { Measurement } from '../../measuring/live-sweep.ts';
import { useMeasurement } from '../../measuring/use-measurement.ts';
import { ApplyOffer } from './ApplyOffer.tsx';
import { PairProgress } from './PairProgress.tsx';
import { shownDifferenceOf } from './shown-difference.ts';
import { type LowestErrorRun, lowestErrorStore } from './lowest-error-store.ts';

interface Row {
  when: string;
  design: Design;
  measured: Measurement;
}

function Figures({ rows }: { rows: readonly Row[] }): ReactNode {
  const { headline } = rows[0].measured;
  return (
    <table className="figures text-ink [&_tbody_tr]:h-5">
      <thead>
        <tr>
          <td />
          <th scope="col">G</th>
          <th scope="col">Elevations (°)</th>
          <th scope="col">{FIGURES[headline].heading}</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ when, design, measured }) => (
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
            <td>{fixed(measured.figures?.[headline] ?? null, 2)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Every figure comes from the scorecard's own trials, so the two agree, also after a search that was stopped. */
function Gain({
  run,
  after,
  isApplied,
}: {
  run: LowestErrorRun;
  after: Design;
  isApplied: boolean;
}): ReactNode {
  const { objective, vary = VARIABLES } = run;
  const { optimization } = after;
  // The record says how many trials a design gets, and both need the same number.
  const before = useMemo(() => ({ ...run.before.design, optimization }), [run.before, optimization]);
  const measured = {
    before: useMeasurement(before, 'comparison'),
    after: useMeasurement(after, 'comparison'),
  };
  const isMeasuring = measured.before.isRunning || measured.after.isRunning;
  const paired = isMeasuring ? null : shownDifferenceOf(measured.before, measured.after);
  const words = paired && describeGain(objective, -paired.difference, [-paired.ci95[1], -paired.ci95[0]]);
  const isGain = paired !== null && paired.difference < 0;
  const isClear = isGain && paired.ci95[1] < 0;
  const lead = isGain && words ? words.gain : isMeasuring ? 'Found' : 'No gain on the Scorecard’s trials';
  return (
    <div aria-busy={isMeasuring} className="grid gap-1.5">
      <p className={`text-sm font-semibold ${isApplied && isClear ? 'text-good' : 'text-ink'}`}>
        {describeFound(lead, after, { design: before, vary })}
      </p>{' '}
      <Figures
        rows={[
          { when: 'Before', design: before, measured: measured.before },
          { when: 'After', design: after, measured: measured.after },
        ]}
      />
      {isMeasuring && (
        <p className="grid gap-1">
          Measuring the gain…
          <PairProgress {...measured} />
        </p>
      )}
      {words && (
        <p>
          The gain’s 95% interval is {words.interval}, on the Scorecard’s{' '}
          {counted(measured.after.values.length, 'paired trial')}.
          {isGain && !isClear && ' It includes 0, so the gain may be chance.'}
        </p>
      )}
      {optimization?.settings.trials === 0 && <p>Stopped early, with the best design so far.</p>}
    </div>
  );
}

function Result({
  design,
  run,
  result,
}: {
  design: Design;
  run: LowestErrorRun;
  result: DesignSearchResult;
}): ReactNode {
  const { outcome, summary, warnings } = result;
  const after = useMemo(() => splitSaved(result.design).design, [result]);
  const isImproved = outcome === 'improved';
  const isApplied = isImproved && isSameDesign(design, after);
  // The summary speaks of the design that the search began with.
  if (!isImproved && !isSameDesign(design, run.before.design))
    return <p>The last run was for another design, and found none better.</p>;
  return (
    <>
      {isImproved ? (
        <Gain run={run} after={after} isApplied={isApplied} />
      ) : (
        <>
          <p className={outcome === 'idle' ? 'text-warn' : 'text-ink text-sm font-semibold'}>{summary}</p>
          <p>The design is unchanged.</p>
        </>
      )}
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
  const { job, progress, result, failure } = run;
  if (job) {
    return (
      <>
        <p>{progress.activity}…</p>
        <progress aria-label="Search done" className="progress max-w-none" value={progress.share} />
        <p>
          {result?.outcome === 'improved'
            ? 'A candidate leads so far. It may yet fail the last check, and Stop keeps it unchecked.'
            : 'You can keep working meanwhile.'}
        </p>
      </>
    );
  }
  if (failure) return <p className="text-bad">{failure}</p>;
  return result && <Result design={design} run={run} result={result} />;
}
