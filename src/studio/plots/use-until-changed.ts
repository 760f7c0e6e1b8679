import { useState } from 'react';

/** The same value as last time while `relevant` is equal in content, so that a plot is not redrawn for nothing. */
export function useUntilChanged<T>(value: T, relevant: unknown): T {
  const key = JSON.stringify(relevant);
  const [held, hold] = useState({ key, value });
  if (held.key === key) return held.value;
  hold({ key, value });
  return value;
}
