import { type KeyboardEvent, memo, type ReactNode } from 'react';
import { Hint } from '../../controls/Hint.tsx';
import { type TermName, TERMS } from './terms.ts';

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

/** Skips the terms that have no room, which the scorecard hides in a second column. */
function focusNeighbour(event: KeyboardEvent<HTMLElement>): void {
  const step = STEPS[event.key];
  const card = event.currentTarget.closest('section, [role=dialog]');
  if (!step || !card) return;
  event.preventDefault();
  const { right } = card.getBoundingClientRect();
  const terms = [...card.querySelectorAll<HTMLElement>('[data-term] > span')].filter(
    (term) => term.getBoundingClientRect().left < right,
  );
  terms.at((terms.indexOf(event.target as HTMLElement) + step) % terms.length)?.focus();
}

interface ExplainedProps {
  /** Only the first term is a stop for Tab, and the arrow keys lead to the others. */
  isFirst?: boolean;
  children: string;
}

export const Explained = memo(function Explained({
  about,
  isFirst = false,
  children,
}: ExplainedProps & { about: string }): ReactNode {
  return (
    <span data-term onKeyDown={focusNeighbour}>
      <Hint text={about} isQuiet={!isFirst}>
        {children}
      </Hint>
    </span>
  );
});

export function ExplainedTerm({
  name,
  children = name,
  isFirst,
}: Partial<ExplainedProps> & { name: TermName }): ReactNode {
  return <Explained {...{ isFirst, children }} about={TERMS[name]} />;
}

export function TermHeadings({ names }: { names: readonly TermName[] }): ReactNode {
  return names.map((name) => (
    <th key={name} scope="col">
      <ExplainedTerm name={name} />
    </th>
  ));
}
