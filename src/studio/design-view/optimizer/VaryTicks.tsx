import type { ReactNode } from 'react';
import { type Variable, VARIABLES } from '../../../optimization/variables.ts';
import { Ticks } from '../../controls/Ticks.tsx';
import { changeSettings } from '../../workspace/optimizer-settings.ts';

const CHOICES: { key: Variable; text: string }[] = [
  { key: 'grouping', text: 'Grouping' },
  { key: 'edges', text: 'Edges' },
  { key: 'groups', text: 'G' },
];

/** A new G needs new edges and a new grouping, so ticking it ticks them, and unticking either unticks it. */
function consistent(chosen: readonly Variable[], before: readonly Variable[]): readonly Variable[] {
  if (!chosen.includes('groups') || chosen.length === VARIABLES.length) return chosen;
  return before.includes('groups') ? chosen.filter((part) => part !== 'groups') : VARIABLES;
}

export function VaryTicks({ vary = VARIABLES }: { vary?: readonly Variable[] }): ReactNode {
  return (
    <Ticks
      legend="What may change"
      choices={CHOICES}
      chosen={vary}
      onChange={(chosen) => changeSettings({ vary: consistent(chosen, vary) })}
      className="flex gap-4"
    />
  );
}
