import { ChartLine, ChartSpline, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { SelectField } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { ListButton } from '../ListButton.tsx';
import { runStore } from '../run-store.ts';
import { paperStore } from './paper-store.ts';
import { PAPER_RESULTS } from './results.ts';

const DESIGNS = { paper: 'The paper’s array', own: 'Your design' };

export function PaperPanel(): ReactNode {
  const isOwn = useStore(paperStore, (state) => state.isForOwnDesign);
  const shownTitle = useStore(runStore, ({ runs, shown }) => {
    const run = runs.find(({ id }) => id === shown);
    return run ? run.claim && (run.own !== null) === isOwn && run.title : shown;
  });
  const chooseDesign = (whose: keyof typeof DESIGNS): void => {
    paperStore.chooseDesign(whose === 'own');
    const shown = PAPER_RESULTS.find(({ title }) => title === shownTitle);
    if (shown) void paperStore.show(shown);
  };
  return (
    <Panel
      title="The paper’s results"
      about="One click sets up and runs each result of Zhou, Xiao and Liu. On the paper’s array, the optimized grouping is what the EDA finds with seed 1. For your design, your grouping takes its place."
    >
      <SelectField
        label="For"
        isInline
        value={isOwn ? 'own' : 'paper'}
        choices={DESIGNS}
        onChange={chooseDesign}
      />
      <ul className="-mx-2">
        {PAPER_RESULTS.map((result) => (
          <li key={result.title}>
            <ListButton
              icon={'sweep' in result ? (result.quantity === 'medianMs' ? Timer : ChartLine) : ChartSpline}
              isShown={result.title === shownTitle}
              onPress={() => void paperStore.show(result)}
            >
              {result.title}
            </ListButton>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
