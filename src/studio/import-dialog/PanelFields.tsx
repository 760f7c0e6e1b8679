import type { ReactNode } from 'react';
import { range } from '../../numerics/scalars.ts';
import { panelsIn } from '../../imports/reading.ts';
import { useDesign } from '../workspace/use-workspace.ts';
import { ChoiceField, type Mark } from './ChoiceField.tsx';
import { PANEL_LABELS } from './controls.ts';
import { change } from './reading-form.ts';

/** The panels by which an h is ordered. They lie edge to edge, so their numbers divide the design's. */
export function PanelFields({ panels = '1,1', mark }: { panels?: string; mark: Mark }): ReactNode {
  const { array } = useDesign();
  const { rows, columns } = panelsIn(panels);
  const counts = [rows, columns];
  return (
    <div className="col-span-full grid grid-cols-subgrid">
      {[array.rows, array.columns].map((elements, side) => {
        const offered = range(elements + 1).filter((count) => elements % count === 0);
        return (
          <ChoiceField
            key={side}
            label={PANEL_LABELS[side]}
            value={String(counts[side])}
            mark={mark}
            choices={Object.fromEntries([...offered, counts[side]].map((count) => [count, String(count)]))}
            onChange={(count) => change({ panels: counts.with(side, Number(count)).join() })}
          />
        );
      })}
    </div>
  );
}
