import type { ReactNode } from 'react';
import { fixed } from '../../../design/wording.ts';
import { type FigureKey, FIGURES, FIGURES_BESIDE_NMSE } from '../../../experiments/measures.ts';
import type { Measurement } from '../../measuring/live-sweep.ts';
import type { Scores } from '../../measuring/same-users.ts';
import { figureText } from '../../workspace/titles.ts';
import { AgainstRival, LiveFigure, RateVerdict } from './LiveFigure.tsx';
import { FigureScale } from './FigureScale.tsx';
import { Explained } from './ExplainedTerm.tsx';
import { TERMS } from './terms.ts';

/** The figures that are shown beside the loss, by their labels. */
const BESIDE_LOSS: Record<string, FigureKey> = {
  'Median loss': 'lossMedianDb',
  NMSE: 'nmseDb',
  median: 'medianDb',
};

function FiguresBeside({ measurement: { headline, figures } }: { measurement: Measurement }): ReactNode {
  const shown =
    headline === 'lossDb'
      ? Object.entries(BESIDE_LOSS)
      : FIGURES_BESIDE_NMSE.map((key) => [FIGURES[key].heading, key] as const);
  return (
    <p className="text-muted flex shrink-0 flex-wrap gap-x-2 text-xs tabular-nums">
      {shown.map(([words, key]) => (
        <span key={key}>
          <Explained about={key === 'nmseDb' ? TERMS['Measured NMSE'] : FIGURES[key].about}>
            {words}
          </Explained>{' '}
          <b className="text-ink font-semibold">
            {FIGURES[key].measure === 'errors' ? fixed(figures?.[key] ?? null, 1) : figureText(key, figures)}
          </b>
          {FIGURES[key].unit}
        </span>
      ))}
    </p>
  );
}

/** What the trials measured. */
export function MeasuredFigures({ measured }: { measured: Scores }): ReactNode {
  return (
    <>
      <LiveFigure measured={measured} />
      {!measured.design.failure && (
        <>
          <AgainstRival measured={measured} />
          <RateVerdict measured={measured} />
          <FigureScale measured={measured} />
          <FiguresBeside measurement={measured.design} />
        </>
      )}
    </>
  );
}
