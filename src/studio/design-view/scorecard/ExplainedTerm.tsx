import type { ReactNode } from 'react';
import { type TermName, TERMS } from './terms.ts';

/** A term that the pointer explains. It is no stop for the keyboard, which finds the same text under Details. */
export function ExplainedTerm({ name, children = name }: { name: TermName; children?: string }): ReactNode {
  return (
    <span title={TERMS[name]} className="cursor-help">
      {children}
    </span>
  );
}

export function TermHeadings({ names }: { names: readonly TermName[] }): ReactNode {
  return names.map((name) => (
    <th key={name} scope="col">
      <ExplainedTerm name={name} />
    </th>
  ));
}
