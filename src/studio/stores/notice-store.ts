import { create } from 'zustand';

export interface Notice {
  kind: 'error' | 'warning';
  message: string;
}

/** One message at a time: a new one replaces the last. */
export const useNotice = create<{ notice: Notice | null }>(() => ({ notice: null }));

export function notify(kind: Notice['kind'], message: string): void {
  useNotice.setState({ notice: { kind, message } });
}

export function dismissNotice(): void {
  useNotice.setState({ notice: null });
}
