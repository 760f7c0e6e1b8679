import { type KeyboardEvent, type ReactNode, useId, useRef } from 'react';
import { create } from 'zustand';
import type { AntennaArray } from '../../../design/design.ts';
import { withFailedElements } from '../../../design/edits.ts';
import { randomFailures } from '../../../design/failures.ts';
import { withCommas } from '../../../design/wording.ts';
import { formatIndexList, parseIndexList } from '../../../flags/index-list.ts';
import { Button } from '../../controls/Button.tsx';
import { LabelledField, Refusal } from '../../controls/Field.tsx';
import { useLeaving } from '../../controls/use-leaving.ts';
import { commitEdit, commitOrNotify } from '../../workspace/workspace-store.ts';
import { notify } from '../../notices/notice-store.ts';

const RANDOM_PERCENT = 5;

interface Typing {
  /** The design's list when the typing began. */
  over: string;
  text: string;
  refusal: string | null;
}

/** It outlives the dialog, so that closing it does not lose a long list with one mistake. */
const useTyping = create<{ typing: Typing | null }>(() => ({ typing: null }));
const setTyping = (typing: Typing | null): void => useTyping.setState({ typing });

function describeFailures({ failedElements }: AntennaArray): string {
  return `${failedElements.length === 0 ? 'None' : withCommas(new Set(failedElements).size)} failed`;
}

/** The failed elements as a list that can be typed or pasted. Enter, or leaving it, commits; Escape gives up. */
export function FailureFields({ array }: { array: AntennaArray }): ReactNode {
  const id = useId();
  const seed = useRef(0);
  const listed = formatIndexList(array.failedElements);
  const stored = useTyping((state) => state.typing);
  const typing = stored?.over === listed ? stored : null;
  const commit = (): void => {
    // The store is ahead of the last render when the field is left and removed in one event.
    const latest = useTyping.getState().typing;
    const refusal =
      latest?.over === listed &&
      commitEdit((design) => withFailedElements(design, parseIndexList(latest.text)));
    setTyping(refusal ? { ...latest, refusal } : null);
  };
  useLeaving(() => {
    commit();
    const left = useTyping.getState().typing;
    if (left?.refusal) notify('error', `The list of failed elements is not in force. ${left.refusal}`);
  });
  const press = (event: KeyboardEvent): void => {
    // While there is typing, Escape and Ctrl+Z belong to the field.
    if (typing) event.stopPropagation();
    if (event.key === 'Escape') setTyping(null);
    if (event.key !== 'Enter') return;
    event.preventDefault();
    commit();
  };
  const replace = (elements: readonly number[]): void => {
    setTyping(null);
    commitOrNotify((design) => withFailedElements(design, elements));
  };
  return (
    <div className="grid gap-1.5">
      <LabelledField label="Failed elements">
        <textarea
          className="field h-20 resize-none py-1 tabular-nums"
          placeholder="Indices and ranges, such as 7, 144:155"
          value={typing?.text ?? listed}
          aria-label="Failed elements"
          aria-invalid={Boolean(typing?.refusal)}
          aria-describedby={id}
          onChange={({ target }) => setTyping({ over: listed, text: target.value, refusal: null })}
          onBlur={commit}
          onKeyDown={press}
        />
      </LabelledField>
      <Refusal id={id} message={typing?.refusal ?? null} />
      <div className="flex items-center gap-1">
        <span className="text-muted mr-auto text-xs">{describeFailures(array)}</span>
        <Button look="small" onPress={() => replace(randomFailures(array, RANDOM_PERCENT, ++seed.current))}>
          Random {RANDOM_PERCENT}%
        </Button>
        <Button look="small" onPress={() => replace([])}>
          Clear
        </Button>
      </div>
    </div>
  );
}
