import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted, fixed, signed, withCommas } from '../../../design/wording.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { useIsChannelLoading, useScenario } from '../../workspace/use-workspace.ts';
import { levelDbOf, marginDbOf, type Measurement, type Probe } from '../../measuring/live-sweep.ts';
import { winnerOf } from '../../measuring/same-users.ts';
import { figureText } from '../../workspace/titles.ts';
import { ExplainedTerm } from './ExplainedTerm.tsx';

/** The loss leaves out the users who cannot be served. */
function describeCount({ values, headline, isRunning }: Measurement, noun: string): string {
  const counting = values.filter(Number.isFinite).length;
  const all = counted(values.length, noun);
  if (isRunning && headline === 'lossDb') return `${all} so far`;
  return counting < values.length ? `${all}, ${withCommas(counting)} served` : all;
}

export function LiveFigure({ measurement }: { measurement: Measurement }): ReactNode {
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
            <ExplainedTerm name="Mean beamforming loss" />
          ) : (
            <ExplainedTerm name="Measured NMSE">Estimation error (NMSE)</ExplainedTerm>
          )}
        </dt>
        <dd className="text-4xl font-semibold tracking-tight whitespace-nowrap tabular-nums">
          {fixed(figures?.[headline] ?? null, 2)}
          <span className="text-muted text-sm font-normal tracking-normal">
            {figures ? ` ± ${fixed(marginDbOf(figures, headline), 2)} dB` : ' dB'}
          </span>
        </dd>
      </dl>
      <p className="text-muted absolute top-0.5 right-0 text-xs tabular-nums">
        {figures
          ? describeCount(measurement, isCell ? 'user' : 'trial')
          : failure && !isLoading
            ? 'No trials'
            : 'Measuring…'}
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

/** The point of it all: the paper's rival for the error, and today's practice for the loss. */
export function AgainstRival({ measured }: { measured: Record<Probe, Measurement> }): ReactNode {
  const probe = measured.design.headline === 'lossDb' ? 'fixed' : 'wide';
  const levelDb = levelDbOf(measured[probe], probe);
  const level = probe === 'fixed' ? fixed(levelDb, 2) : signed(levelDb, 1);
  const tiltDeg = measured.fixed.figures?.tiltsDeg?.[0];
  return (
    !measured[probe].failure && (
      <p
        title={tiltDeg === undefined ? undefined : `That tilt is ${signed(tiltDeg, 1)}° from the boresight.`}
        className={`-mt-1.5 shrink-0 text-base tabular-nums ${measured.fixed.isRunning ? 'text-muted' : ''}`}
      >
        against{' '}
        <b className="font-semibold">{levelDb === null && measured[probe].isRunning ? '…' : level} dB</b> for{' '}
        {probe === 'fixed' ? 'the best fixed tilt' : 'one wide beam'}
      </p>
    )
  );
}

const WINS = { design: 'this design wins', fixed: 'the fixed tilt wins' };

/** Where the loss alone would flatter the design: under a shifter loss, and whenever the fixed tilt wins. */
export function RateVerdict({ measured }: { measured: Record<Probe, Measurement> }): ReactNode {
  const { design, fixed: rival } = measured;
  const winner = winnerOf(measured);
  const hasShifterLoss = design.sweep?.plan.shifterLossDb.some((lossDb) => lossDb > 0);
  if (!rival.sweep || rival.failure || !(hasShifterLoss || winner === 'fixed')) return null;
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
