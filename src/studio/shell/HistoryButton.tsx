import { Redo2, Undo2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../controls/Button.tsx';
import { WithTooltip } from '../controls/Hint.tsx';
import { type HistoryDirection, stepHistory, workspace } from '../workspace/workspace-store.ts';

const LOOKS = { undo: ['Undo', Undo2], redo: ['Redo', Redo2] } as const;

export function HistoryButton({ direction }: { direction: HistoryDirection }): ReactNode {
  const what = useStore(workspace.history, () => workspace.nextStep(direction)?.what);
  // Pressing Undo first takes the focus from a field, which commits what was typed there.
  const isTyping = useStore(workspace, ({ preview }) => direction === 'undo' && preview !== null);
  const [label, icon] = LOOKS[direction];
  return (
    <WithTooltip text={isTyping ? 'Undo the typing' : what ? `${label} ${what}` : `Nothing to ${direction}`}>
      <Button
        look="icon"
        icon={icon}
        aria-label={label}
        isDisabled={!what && !isTyping}
        onPress={() => stepHistory(direction)}
      />
    </WithTooltip>
  );
}
