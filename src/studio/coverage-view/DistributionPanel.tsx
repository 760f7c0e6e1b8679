import { type ReactNode, useCallback } from 'react';
import { useStore } from 'zustand';
import { SelectField } from '../controls/Field.tsx';
import type { FigureMaker } from '../plots/figure.ts';
import { Plot } from '../plots/Plot.tsx';
import { PlotsPanel } from '../plots/PlotsPanel.tsx';
import { usePalette } from '../plots/theme-store.ts';
import { SCHEME_NAMES, type Schemes } from './coverage.ts';
import { coverageStore } from './coverage-store.ts';
import { CURVES, type Distribution, distributionFigure, lineStylesOf } from './distribution-figure.ts';
import { OldMark } from './OldMark.tsx';
import type { Judgement } from './use-coverage.ts';
import type { Latest } from './use-latest.ts';

const CHOICES: Record<Distribution, string> = { loss: 'Beamforming loss', rate: 'Rate' };

const ABOUT =
  'The cumulative distribution over the users. A lower loss lies to the left, and a higher rate to the right. The axis of the loss leaves out the worst 5% of the users, but the table under Values includes them.';

function Legend(): ReactNode {
  const lines = lineStylesOf(usePalette());
  return (
    <ul aria-label="Curves" className="text-muted flex shrink-0 flex-wrap justify-end gap-x-3 text-xs">
      {CURVES.map((curve) => (
        <li key={curve} className="flex items-center gap-1.5">
          <svg width={20} height={4} aria-hidden>
            <path
              d="M0 2H20"
              stroke={lines[curve].color}
              strokeWidth={lines[curve].width}
              strokeDasharray={lines[curve].dash}
            />
          </svg>
          {SCHEME_NAMES[curve]}
        </li>
      ))}
    </ul>
  );
}

function Curves({
  schemes,
  distribution,
  isOld,
}: {
  schemes: Schemes;
  distribution: Distribution;
  isOld: boolean;
}): ReactNode {
  const figure = useCallback<FigureMaker>(
    (palette) => distributionFigure(schemes, distribution, palette),
    [schemes, distribution],
  );
  return (
    <Plot
      label={`Distribution of the ${CHOICES[distribution].toLowerCase()}`}
      figure={figure}
      className={`min-h-36 grow ${isOld ? 'opacity-40' : ''}`}
    />
  );
}

export function DistributionPanel({
  shown,
  isOld,
  className,
}: Latest<Judgement> & { className: string }): ReactNode {
  const chosen = useStore(coverageStore, (state) => state.distribution);
  // Users who cannot be served have a rate, but no loss.
  const hasLoss = shown?.verdict.standing !== 'unserved';
  const distribution = hasLoss ? chosen : 'rate';
  return (
    <PlotsPanel
      title="Distribution"
      about={ABOUT}
      className={className}
      tools={
        <>
          {isOld && <OldMark />}
          <SelectField
            isInline
            label="Show"
            value={distribution}
            choices={hasLoss ? CHOICES : { rate: CHOICES.rate }}
            onChange={(choice) => coverageStore.choose({ distribution: choice })}
          />
        </>
      }
    >
      {shown ? (
        <>
          <Legend />
          <Curves schemes={shown.schemes} distribution={distribution} isOld={isOld} />
        </>
      ) : (
        <p className="text-muted m-auto">Waiting for the first users…</p>
      )}
    </PlotsPanel>
  );
}
