import { useState } from 'react';

export interface Latest<T> {
  shown: T | null;
  /** True if the value is from before the last edit. */
  isOld: boolean;
}

/** Gives the value, or the previous one while the value is null. */
export function useLatest<T>(value: T | null): Latest<T> {
  const [last, setLast] = useState(value);
  if (value !== null && value !== last) setLast(value);
  return { shown: value ?? last, isOld: value === null && last !== null };
}
