import { type ReactNode, useEffect, useRef, useState } from 'react';
import { groupCount, OFF } from '../../../design/design.ts';
import { withGrouping } from '../../../design/edits.ts';
import { type Pattern, patternGrouping, PATTERNS } from '../../../grouping/patterns.ts';
import { Button } from '../../controls/Button.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { commitOrNotify, useDesign } from '../../stores/design-store.ts';
import { Board } from './Board.tsx';
import { KEYS_HELP } from './keys.ts';
import { LaneLabels } from './LaneLabels.tsx';

const PATTERN_NAMES: Record<Pattern, string> = {
  contiguous: 'Contiguous',
  interleaved: 'Interleaved',
  random: 'Random',
};

function instruction(brush: number | null): string {
  if (brush === null) return 'Drag a column to a lane, or onto another in the top strip to swap';
  return `Painting ${brush === OFF ? 'columns off' : `with group ${brush}`}. Press its label again, or Escape, to stop`;
}

export function GroupingPanel(): ReactNode {
  const design = useDesign();
  const [chosenBrush, setBrush] = useState<number | null>(null);
  const brush = chosenBrush !== null && chosenBrush <= groupCount(design) ? chosenBrush : null;
  useEffect(() => {
    const putDownBrush = ({ key }: KeyboardEvent): void => {
      if (key === 'Escape') setBrush(null);
    };
    window.addEventListener('keydown', putDownBrush);
    return () => window.removeEventListener('keydown', putDownBrush);
  }, []);
  const randomSeed = useRef(0);
  const applyPattern = (pattern: Pattern): void => {
    if (pattern === 'random') randomSeed.current++;
    commitOrNotify((edited) =>
      withGrouping(
        edited,
        patternGrouping(pattern, edited.array.columns, groupCount(edited), randomSeed.current),
      ),
    );
  };
  return (
    <Panel
      title="Grouping"
      about={`Which beam each column uses. Drag along an empty lane, or Shift-click, to select a range. Keys: ${KEYS_HELP}`}
      className="min-h-0 pb-1.5!"
      tools={
        <>
          <span className={`mr-2 text-xs ${brush === null ? 'text-muted' : 'text-accent font-medium'}`}>
            {instruction(brush)}
          </span>
          <div className="flex gap-1">
            {PATTERNS.map((pattern) => (
              <Button key={pattern} look="small" onPress={() => applyPattern(pattern)}>
                {PATTERN_NAMES[pattern]}
              </Button>
            ))}
          </div>
        </>
      }
    >
      <div data-board-view className="flex min-h-0 scroll-pl-18 items-start overflow-auto">
        <LaneLabels design={design} brush={brush} onBrushChange={setBrush} />
        <Board key={design.array.columns} design={design} brush={brush} />
      </div>
    </Panel>
  );
}
