import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, fixed, signed, withCommas } from '../../../design/wording.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { useIsChannelLoading, useScenario } from '../../workspace/use-workspace.ts';
import { levelDbOf, marginDbOf, type Measurement } from '../../measuring/live-sweep.ts';
import {
  bestRivalOf,
  ONE_SYMBOL_RIVALS,
  RIVAL_WORDS,
  type Scores,
  winnerOf,
} from '../../measuring/same-users.ts';
import { figureText } from '../../workspace/titles.ts';
import { ExplainedTerm } from './ExplainedTerm.tsx';

/** The loss leaves out the users who cannot be served. */
function describeCount({ values, headline, isRunning }: Measurement, noun: string): string {
  const counting = values.filter(Number.isFinite).length;
  const all = counted(values.length, noun);
  if (isRunning && headline === 'lossDb') return `${all} so far`;
  return counting < values.length ? `${all}, ${withCommas(counting)} served` : all;
}

export function LiveFigure({ measured }: { measured: Scores }): ReactNode {
  const measurement = measured.design;
  const areRivalsRunning = Object.values(measured).some((each) => each.isRunning);
  const { headline, figures, share, isRunning, failure } = measurement;
  const isLoss = headline === 'lossDb';
  // A file's users come again and again, so only in a cell is each trial another user.
  const { isCell } = modelOf(useScenario().channel);
  const isLoading = useIsChannelLoading();
  return (
    <div
      role="group"
      aria-label={isLoss ? 'Live loss' : 'Live NMSE'}
      aria-busy={isRunning || isLoading}
      className="relative grid shrink-0 grid-cols-1 pb-0.5"
    >
      <dl>
        <dt className="text-muted">
          {isLoss ? (
            <ExplainedTerm name="Mean beamforming loss" isFirst />
          ) : (
            <ExplainedTerm name="Measured NMSE" isFirst>
              Estimation error (NMSE)
            </ExplainedTerm>
          )}
        </dt>
        <dd className="text-4xl font-semibold tracking-tight whitespace-nowrap tabular-nums">
          {fixed(figures?.[headline] ?? null, 2)}
          <span className="text-muted text-sm font-normal tracking-normal">
            {figures ? ` ± ${fixed(marginDbOf(figures, headline), 2)} dB` : ' dB'}
          </span>
        </dd>
      </dl>
      <p className="text-muted absolute top-0.5 right-0 text-right text-xs tabular-nums">
        {figures
          ? describeCount(measurement, isCell ? 'user' : 'trial')
          : failure && !isLoading
            ? 'No trials'
            : 'Measuring…'}
        {!isRunning && areRivalsRunning && <span className="block">Rivals still running…</span>}
      </p>
      <progress
        aria-label="Trials done"
        className={`progress absolute bottom-0 h-0.5 max-w-none print:hidden ${isRunning ? '' : 'opacity-0'}`}
        value={share}
      />
      {failure && !isLoading && <p className="text-bad text-xs wrap-anywhere">{failure}</p>}
    </div>
  );
}

/** Names the best other way to sound all users in one symbol. The winner may change until every rival is measured. */
export function AgainstRival({ measured }: { measured: Scores }): ReactNode {
  const rival = bestRivalOf(measured);
  const isRunning = ONE_SYMBOL_RIVALS.some((each) => measured[each].isRunning);
  const levelDb = rival && levelDbOf(measured[rival], rival);
  const level = measured.design.headline === 'lossDb' ? fixed(levelDb, 2) : signed(levelDb, 1);
  return (
    (rival !== null || isRunning || measured.design.isRunning) && (
      <p className={`-mt-1.5 shrink-0 text-base tabular-nums ${isRunning ? 'text-muted' : ''}`}>
        against <b className="font-semibold">{rival ? level : '…'} dB</b> for{' '}
        <ExplainedTerm name="The best rival">
          {rival ? RIVAL_WORDS[rival] : 'the best one-symbol rival'}
        </ExplainedTerm>
      </p>
    )
  );
}

const WINS = { design: 'this design wins', fixed: 'the fixed tilt wins' };

/** Where the loss alone would flatter the design: under a shifter loss, and whenever the fixed tilt wins. */
export function RateVerdict({ measured }: { measured: Scores }): ReactNode {
  const { design, fixed: rival } = measured;
  const winner = winnerOf(measured);
  const hasShifterLoss = design.sweep?.plan.shifterLossDb.some((lossDb) => lossDb > 0);
  if (design.headline !== 'lossDb' || !rival.figures || !(hasShifterLoss || winner === 'fixed')) return null;
  const lead = design.isRunning ? 'So far' : hasShifterLoss ? 'With the shifter loss' : 'On the same users';
  return (
    <div
      className={`flex shrink-0 gap-1.5 rounded-md px-1.5 py-1 text-xs tabular-nums ${winner === 'fixed' ? 'bg-warn/10' : 'bg-edge/15'}`}
    >
      {winner === 'fixed' && <TriangleAlert size={14} className="text-warn mt-px shrink-0" aria-hidden />}
      <p>
        <b className="block font-semibold">
          {lead}, {winner ? WINS[winner] : 'neither wins clearly'}.
        </b>{' '}
        <ExplainedTerm name="Mean rate" />: design {figureText('rate', design.figures)}, fixed tilt{' '}
        {figureText('rate', rival.figures)} bit/s/Hz
      </p>
    </div>
  );
}
