import {
  createContext,
  type InputHTMLAttributes,
  type KeyboardEvent,
  use,
  useId,
  useRef,
  useState,
} from 'react';
import { listed } from '../../design/wording.ts';
import { historyStepOf } from '../browser/command-keys.ts';
import { shownText, spinAttributes, type SpinOptions, steppedText } from './spin-button.ts';
import { applyMost, type Changes, type Entry, type Judge, readField, type Refused } from './typed-numbers.ts';
import { useLeaving } from './use-leaving.ts';

type Values<Key extends string> = Readonly<Partial<Record<Key, number | null>>>;

interface NumberFormTarget<Key extends string> {
  /** What is in force. A refused text stays in its field until something else changes that field's value. */
  values: Values<Key>;
  /** Emptying one of these commits null. */
  mayBeEmpty?: readonly Key[];
  /** Puts the changes in force. If it refuses them, it must change nothing. */
  commit: Judge<Key>;
  /** Shows the changes while the user types, or returns why not. Null ends the preview. */
  preview?: (changes: Changes<Key> | null) => string | null;
  /** Judges without any effect. It keeps a refusal true when an edit elsewhere changes its cause. */
  check?: Judge<Key>;
  /** Takes the typing back through the undo history, so that Redo can restore it. */
  undo?: (commitTyping: () => void) => void;
}

export interface NumberForm<Key extends string> {
  input: (key: Key, options: SpinOptions) => InputHTMLAttributes<HTMLInputElement>;
  refusal: { id: string; message: string | null };
}

interface Typing<Key extends string> {
  entries: readonly Entry<Key>[];
  refused: Refused<Key> | null;
  /** The entries are those that a commit has refused. */
  isSettled: boolean;
  /** The values in force after that commit. */
  over?: Values<Key>;
}

/** Tells the user of a refused text whose form has gone from the page. */
export const UnusedTypingContext = createContext<(message: string) => void>(() => {});

/** Long enough to type "128" without a preview of 1 and 12. */
const TYPING_PAUSE_MS = 250;
/** Such as "", "-" and "2e", which are on their way to a number. */
const UNFINISHED = /^\D?\D?$|\de\D?$/i;
const COULD_WORK = 'This value can work now. Press Enter in its field to use it.';

/** Without the refused texts whose fields have been given another value since, or have gone. */
function stillStanding<Key extends string>(
  typing: Typing<Key> | null,
  values: Values<Key>,
): Typing<Key> | null {
  if (!typing?.isSettled) return typing;
  const { over } = typing;
  if (!over) return { ...typing, over: values };
  const entries = typing.entries.filter(({ key }) => values[key] === over[key]);
  if (entries.length === typing.entries.length) return typing;
  return entries.length > 0 ? { ...typing, entries } : null;
}

function describeUnused({ entries, message }: Refused<string>): string {
  const labels = entries.map(({ label }) => label);
  const reason = entries.some(({ text }) => text.trim()) ? message : 'No number was typed.';
  return `No change was made to ${listed(labels, 'or')}. ${reason}`;
}

/** Enter, or leaving a field, commits every typed value that can work. Escape gives the typing up. */
export function useNumberForm<Key extends string>({
  values,
  mayBeEmpty = [],
  commit,
  preview,
  check,
  undo,
}: NumberFormTarget<Key>): NumberForm<Key> {
  const id = useId();
  const reportUnused = use(UnusedTypingContext);
  const timer = useRef<number>(undefined);
  const [stored, setTyping] = useState<Typing<Key> | null>(null);
  const typing = stillStanding(stored, values);
  if (stored !== typing) setTyping(typing);

  const type = (key: Key, field: HTMLInputElement, text: string, { kind }: SpinOptions): void => {
    const label = field.getAttribute('aria-label') ?? '';
    const isCleared = text.trim() === '' && mayBeEmpty.includes(key);
    const reading = isCleared
      ? ({ ok: true, value: null } as const)
      : readField(label, text, kind === 'count');
    const others = typing?.entries.filter((entry) => entry.key !== key) ?? [];
    const entries = [...others, { key, label, text, reading }];
    const isMending = !preview && typing?.refused?.entries.some((entry) => entry.key === key);
    setTyping({ entries, refused: isMending ? null : (typing?.refused ?? null), isSettled: false });
    clearTimeout(timer.current);
    if (!preview) return;
    timer.current = window.setTimeout(() => {
      const finished = !reading.ok && UNFINISHED.test(text) ? others : entries;
      const refused = applyMost(finished, preview);
      const isAnyShown = finished.length > (refused?.entries.length ?? 0);
      if (!isAnyShown) preview(null);
      setTyping({ entries, refused, isSettled: false });
    }, TYPING_PAUSE_MS);
  };
  const settle = (entries: readonly Entry<Key>[]): Refused<Key> | null => {
    clearTimeout(timer.current);
    const refused = applyMost(entries, commit);
    preview?.(null);
    setTyping(refused && { entries: refused.entries, refused, isSettled: true });
    return refused;
  };
  const finish = (): Refused<Key> | null => typing && settle(typing.entries);
  useLeaving(() => {
    const refused = finish();
    if (refused) reportUnused(describeUnused(refused));
  });

  const press = (event: KeyboardEvent, key: Key): void => {
    if (!typing) return;
    const others = typing.entries.filter((entry) => entry.key !== key);
    // While a field holds typing, the history keys belong to it, and not to the last edit.
    const step = others.length < typing.entries.length ? historyStepOf(event) : null;
    if (step || event.key === 'Escape') event.stopPropagation();
    if (event.key === 'Enter') finish();
    if (event.key === 'Escape') settle([]);
    if (step !== 'undo') return;
    event.preventDefault();
    undo?.(finish);
    settle(others);
  };

  const message =
    typing?.isSettled && check
      ? (applyMost(typing.entries, check)?.message ?? COULD_WORK)
      : typing?.refused?.message;
  return {
    refusal: { id, message: message ?? null },
    input: (key, options) => {
      const entry = typing?.entries.find((typed) => typed.key === key);
      const isRefused = Boolean(entry && typing?.refused?.entries.some((typed) => typed.key === key));
      const inForce = shownText(values[key] ?? null, options);
      const number = entry?.reading.ok ? entry.reading.value : inForce ? Number(inForce) : null;
      return {
        ...spinAttributes(number, options),
        value: entry?.text ?? inForce,
        'aria-invalid': isRefused,
        'aria-describedby': isRefused ? id : undefined,
        onChange: ({ target }) => type(key, target, target.value, options),
        onBlur: finish,
        onKeyDown: (event) => {
          const stepped = steppedText(number ?? 0, event.key, options);
          if (stepped === null) return press(event, key);
          event.preventDefault();
          type(key, event.currentTarget, stepped, options);
        },
      };
    },
  };
}
