import { useState } from 'react';

export interface Latest<T> {
  shown: T | null;
  /** It is from before the last edit. */
  isOld: boolean;
}

/** The value, or while there is none, the one before it. */
export function useLatest<T>(value: T | null): Latest<T> {
  const [last, setLast] = useState(value);
  if (value !== null && value !== last) setLast(value);
  return { shown: value ?? last, isOld: value === null && last !== null };
}
