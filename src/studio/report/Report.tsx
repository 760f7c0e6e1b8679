import type { ReactNode } from 'react';
import { version } from '../../../package.json';
import { type Design, nameOf } from '../../design/design.ts';
import { fixed } from '../../design/wording.ts';
import { ESTIMATORS } from '../../estimation/registry.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { estimatorOf, type Scenario } from '../../scenario/scenario.ts';
import { mastOf } from '../antenna-view/mounting.ts';
import { SchemeTable } from '../coverage-view/SchemeTable.tsx';
import type { Coverage } from '../coverage-view/use-coverage.ts';
import { VerdictText } from '../coverage-view/VerdictText.tsx';
import { whoGains } from '../coverage-view/who-gains.ts';
import { MeasuredFigures } from '../design-view/scorecard/MeasuredFigures.tsx';
import type { Scores } from '../measuring/same-users.ts';
import { BeamRows } from './BeamRows.tsx';
import { factsOf } from './facts.ts';
import { GroupRows } from './GroupRows.tsx';
import { hasWidePlots, type Images } from './report-images.ts';

export interface ReportProps {
  design: Design;
  scenario: Scenario;
  measured: Scores;
  /** Null on a channel that is neither a cell nor a site. */
  coverage: Coverage | null;
  notes: readonly string[];
  coverageImages: Images;
  designImages: Images;
  /** True until every figure and picture is ready. */
  isProvisional: boolean;
}

const ABOUT_NMSE =
  'The NMSE is the error of the channel estimate over the channel’s power, and lower is better. The oracle LMMSE knows each path’s direction and power.';
const ABOUT_LOSS =
  'The beamforming loss is how much less gain a user gets than with perfect knowledge. One user in twenty has less than the cell-edge rate.';
const DENSE_COMB =
  'The loss and the rates are scored on the pilot subcarriers, which stand in for a dense comb.';

function Pictures({ images, isWide }: { images: Images; isWide?: boolean }): ReactNode {
  return (
    <div className={`grid gap-x-3 gap-y-2 empty:hidden ${isWide ? '' : 'grid-cols-2'}`}>
      {images.map(([title, address]) => (
        <figure key={title} className="break-inside-avoid">
          <figcaption className="text-xs font-semibold">{title}</figcaption>
          <img src={address} alt={`Plot: ${title}`} className="w-full" />
        </figure>
      ))}
    </div>
  );
}

function Lead({ coverage, scenario, coverageImages }: ReportProps): ReactNode {
  if (!coverage?.judgement)
    return coverage && <p>{coverage.failure ?? 'The verdict is waiting for its first users.'}</p>;
  const { verdict, schemes } = coverage.judgement;
  const hasComb = modelOf(scenario.channel).isCell && scenario.pilots > 1;
  return (
    <>
      <VerdictText
        verdict={hasComb ? { ...verdict, assumptions: `${verdict.assumptions} ${DENSE_COMB}` } : verdict}
      />
      <SchemeTable schemes={schemes} isPrinted />
      {coverage.map && <p className="empty:hidden">{whoGains(coverage.map)}</p>}
      <Pictures images={coverageImages} />
    </>
  );
}

function Firmware({ design, scenario, measured }: ReportProps): ReactNode {
  const ms = measured.design.figures?.medianMs ?? null;
  return (
    <div className="space-y-1">
      <h4 className="break-after-avoid font-semibold">The beam table for firmware</h4>
      <BeamRows design={design} />
      {ms !== null && (
        <p className="text-xs">
          {ESTIMATORS[estimatorOf(scenario)].title} took {ms === 0 ? 'under 1' : fixed(ms, ms < 10 ? 1 : 0)}
          &nbsp;ms for one user. That is the median of these trials, on one core of the computer that made
          this report.
        </p>
      )}
    </div>
  );
}

/** As wide as an A4 page, and as long as it needs to be. */
export function Report(props: ReportProps): ReactNode {
  const { design, scenario, measured, coverage, notes, designImages, isProvisional } = props;
  const { headline } = measured.design;
  return (
    <article
      data-paper
      className="bg-surface text-ink w-[210mm] space-y-2.5 p-[13mm] [print-color-adjust:exact] print:w-auto print:p-0"
    >
      <div className="flex items-baseline justify-between gap-3 border-b pb-1">
        <h3 className="text-xl font-semibold wrap-anywhere">{nameOf(design)}</h3>
        {isProvisional && <p className="text-warn shrink-0 text-xs">Provisional: still measuring</p>}
      </div>
      <Lead {...props} />
      <div
        className={`grid break-inside-avoid grid-cols-[minmax(0,1fr)_19.5rem] items-start gap-6 ${coverage ? 'border-t pt-3' : ''}`}
      >
        <dl className={`grid grid-cols-[auto_minmax(0,1fr)] gap-x-3 gap-y-1.5 ${coverage ? 'text-xs' : ''}`}>
          {Object.entries(factsOf(design, scenario)).map(
            ([name, fact]) =>
              fact && (
                <div key={name} className="col-span-full grid grid-cols-subgrid">
                  <dt className="text-muted">{name}</dt>
                  <dd className="wrap-anywhere">{fact}</dd>
                </div>
              ),
          )}
        </dl>
        <div className="grid gap-1.5 **:no-underline">
          <MeasuredFigures measured={measured} />
        </div>
      </div>
      <Firmware {...props} />
      {notes.length > 0 && (
        <p className="text-xs wrap-anywhere">
          <b className="font-semibold">Notes:</b> {notes.join(' ')}
        </p>
      )}
      <GroupRows design={design} mast={mastOf(scenario)} />
      <p className="text-muted text-xs">
        Simulated with Beam Studio {version}. A figure after ± is half of a 95% interval.{' '}
        {headline === 'nmseDb' && ABOUT_NMSE} {(coverage || headline === 'lossDb') && ABOUT_LOSS}
      </p>
      <Pictures images={designImages} isWide={hasWidePlots(design, scenario)} />
    </article>
  );
}
