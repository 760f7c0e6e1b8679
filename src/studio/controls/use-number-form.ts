import { type InputHTMLAttributes, useId, useRef, useState } from 'react';
import { useUnmount } from './use-unmount.ts';

type Changes<Key extends string> = Partial<Record<Key, number>>;

export interface NumberFormTarget<Key extends string> {
  /** What is in force. When it changes, refused values that the user has walked away from are dropped. */
  source: unknown;
  /** For the message about a field that holds no number. */
  name?: string;
  /** Emptying one of these commits null. */
  mayBeEmpty?: readonly Key[];
  /** Puts the changes in force, or returns why not. */
  commit: (changes: Changes<Key>) => string | null;
  /** Shows the changes while the user types, or returns why not. Null ends the preview. */
  preview?: (changes: Changes<Key> | null) => string | null;
}

export interface NumberForm<Key extends string> {
  /** Without `digits`, the value shows as few as it needs. Null leaves the field empty. */
  input: (key: Key, value: number | null, digits?: number) => InputHTMLAttributes<HTMLInputElement>;
  refusal: { id: string; message: string | null };
}

interface Typing<Key extends string> {
  source: unknown;
  hasFocus: boolean;
  texts: Partial<Record<Key, string>>;
  refusal: string | null;
}

/** Long enough to type "128" without a preview of 1 and 12. */
const TYPING_PAUSE_MS = 250;
const SHOWN_DECIMALS = 2;

/** Where the decimal sign is a point, the browser drops a typed comma, and would turn 3,5 into 35. */
const DROPS_COMMAS = (0.5).toLocaleString().includes('.');
const NO_COMMA = 'A comma is not read here. Type the number again, with a point for its decimals.';

const shortest = (value: number): string =>
  String(Number(value.toFixed(Math.abs(value) < 1 ? SHOWN_DECIMALS + 2 : SHOWN_DECIMALS)));

/**
 * Number fields that are judged together, so that 70 rows and subarrays of 10 can be typed one after
 * the other. Enter, or leaving a field, commits; Escape gives up.
 */
export function useNumberForm<Key extends string>({
  source,
  name,
  mayBeEmpty = [],
  commit,
  preview,
}: NumberFormTarget<Key>): NumberForm<Key> {
  const id = useId();
  const timer = useRef<number>(undefined);
  const lostComma = useRef(false);
  const [stored, setTyping] = useState<Typing<Key> | null>(null);
  const typing = stored?.hasFocus || stored?.source === source ? stored : null;
  if (stored !== typing) setTyping(null);

  const judge = (
    texts: Typing<Key>['texts'],
    apply: (changes: Changes<Key>) => string | null,
  ): string | null => {
    const entries = Object.entries<string | undefined>(texts);
    if (!lostComma.current && entries.every(([key, text]) => text || mayBeEmpty.includes(key as Key))) {
      return apply(
        Object.fromEntries(entries.map(([key, text]) => [key, text ? Number(text) : null])) as Changes<Key>,
      );
    }
    preview?.(null);
    if (lostComma.current) return NO_COMMA;
    return `${name ? `${name} is not a number. ` : ''}Type a number, or press Escape to go back.`;
  };
  const type = (key: Key, text: string): void => {
    if (!typing || text.length <= (typing.texts[key]?.length ?? 0)) lostComma.current = false;
    const texts = { ...typing?.texts, [key]: text };
    const typed = { source, hasFocus: true, texts };
    setTyping({ ...typed, refusal: preview ? (typing?.refusal ?? null) : null });
    clearTimeout(timer.current);
    // An empty field is on its way to a number.
    if (!preview || !text) return;
    timer.current = window.setTimeout(
      () => setTyping({ ...typed, refusal: judge(texts, preview) }),
      TYPING_PAUSE_MS,
    );
  };
  const finish = (keeps: boolean, hasFocus: boolean): void => {
    clearTimeout(timer.current);
    if (!typing) return;
    const refusal = keeps ? judge(typing.texts, commit) : preview?.(null);
    setTyping(refusal ? { ...typing, source, hasFocus, refusal } : null);
  };
  useUnmount(() => finish(true, false));

  return {
    refusal: { id, message: typing?.refusal ?? null },
    input: (key, value, digits) => {
      const text = typing?.texts[key];
      const isRefused = text !== undefined && Boolean(typing?.refusal);
      return {
        type: 'number',
        value: text ?? (value === null ? '' : digits === undefined ? shortest(value) : value.toFixed(digits)),
        'aria-invalid': isRefused,
        'aria-describedby': isRefused ? id : undefined,
        onChange: (event) => type(key, event.target.value),
        onBlur: () => finish(true, false),
        // Or scrolling past the field would change its value.
        onWheel: ({ currentTarget }) => currentTarget.blur(),
        onKeyDown: (event) => {
          if (event.key === ',' && DROPS_COMMAS) lostComma.current = true;
          if (event.key === 'Enter' || event.key === 'Escape') finish(event.key === 'Enter', true);
          // While there is typing, Ctrl+Z belongs to the field and not to the design's history.
          if (text !== undefined) event.stopPropagation();
        },
      };
    },
  };
}
