import { ChartLine, ChartSpline, Timer } from 'lucide-react';
import { type ReactNode, useId } from 'react';
import { Button } from 'react-aria-components';
import { useStore } from 'zustand';
import { Panel } from '../../controls/Panel.tsx';
import { ForField } from './ForField.tsx';
import { paperStore } from './paper-store.ts';
import { PAPER_RESULTS, type PaperResult, STAND_IN } from './results.ts';

function Card({ result }: { result: PaperResult }): ReactNode {
  const Icon = 'sweep' in result ? (result.quantity === 'medianMs' ? Timer : ChartLine) : ChartSpline;
  const id = useId();
  return (
    <Button
      aria-label={result.title}
      aria-describedby={id}
      onPress={() => void paperStore.show(result)}
      className="hover:border-accent hover:bg-canvas grid size-full cursor-pointer grid-cols-[auto_minmax(0,1fr)] content-start gap-x-2 gap-y-1 rounded-lg border px-3 py-2 text-left @lg:py-3"
    >
      <Icon size={16} className="text-accent mt-px" aria-hidden />
      <span className="font-medium">{result.title}</span>
      <span id={id} className="text-muted col-start-2 text-xs @max-lg:hidden">
        {result.claim.replace(STAND_IN, '')}
      </span>
    </Button>
  );
}

/** What the view shows while no result is chosen. */
export function PaperList(): ReactNode {
  const isOwn = useStore(paperStore, (state) => state.isForOwnDesign);
  return (
    <Panel
      title="Result"
      heading="The paper’s results"
      about="The figures of Zhou, Xiao and Liu. On the paper’s array, the optimized grouping is what the paper’s search, an estimation of distribution algorithm (EDA), finds with seed 1. For your design, your grouping takes its place."
      className="@container overflow-y-auto"
      tools={<ForField isOwn={isOwn} />}
    >
      <p className="text-muted">
        Choose a result to run it, or set up a sweep of your own and press Run. The curves fill in as the
        trials finish.
      </p>
      <ul className="mt-1 grid gap-2 @lg:grid-cols-2 @3xl:grid-cols-3">
        {PAPER_RESULTS.map((result) => (
          <li key={result.title}>
            <Card result={result} />
          </li>
        ))}
      </ul>
      <p className="text-muted text-xs">Only the trends of the NMSE can be compared. {STAND_IN}</p>
    </Panel>
  );
}
