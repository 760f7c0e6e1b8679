import { ChartLine, ChartSpline, Timer } from 'lucide-react';
import type { ReactNode } from 'react';
import { SelectField } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useRuns } from '../../stores/run-store.ts';
import { ListButton } from '../ListButton.tsx';
import { PAPER_RESULTS } from './results.ts';
import { showPaperResult, useSubject } from './subject.ts';

const SUBJECTS = { paper: 'The paper’s array', own: 'Your design' };

export function PaperPanel(): ReactNode {
  const isOwn = useSubject((subject) => subject.isOwn);
  const shownTitle = useRuns(({ runs, shown }) => {
    const run = runs.find(({ id }) => id === shown);
    return run ? run.claim && (run.own !== null) === isOwn && run.title : shown;
  });
  const chooseSubject = (subject: keyof typeof SUBJECTS): void => {
    useSubject.setState({ isOwn: subject === 'own' });
    const shown = PAPER_RESULTS.find(({ title }) => title === shownTitle);
    if (shown) void showPaperResult(shown);
  };
  return (
    <Panel
      title="The paper’s results"
      about="One click sets up and runs each result of Zhou, Xiao and Liu. On the paper’s array, the optimised grouping is what the EDA finds with seed 1. For your design, your grouping takes its place."
    >
      <SelectField
        label="For"
        isInline
        value={isOwn ? 'own' : 'paper'}
        choices={SUBJECTS}
        onChange={chooseSubject}
      />
      <ul className="-mx-2">
        {PAPER_RESULTS.map((result) => (
          <li key={result.title}>
            <ListButton
              icon={'sweep' in result ? (result.quantity === 'medianMs' ? Timer : ChartLine) : ChartSpline}
              isShown={result.title === shownTitle}
              onPress={() => void showPaperResult(result)}
            >
              {result.title}
            </ListButton>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
