import { create } from 'zustand';

export interface Notice {
  kind: 'error' | 'warning' | 'info';
  message: string;
  /** A new notice replaces the one of its topic. */
  topic: string;
  action?: { label: string; run: () => void };
}

/** The topic of what the user has just done. It goes with the next edit; the others stay until dismissed. */
const LATEST = 'latest';

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

const without = (topic: string): Notice[] =>
  useNotices.getState().notices.filter((notice) => notice.topic !== topic);

export function notify(
  kind: Notice['kind'],
  message: string,
  { topic = LATEST, action }: Partial<Notice> = {},
): void {
  useNotices.setState({ notices: [...without(topic), { kind, message, topic, action }] });
}

export function dismissNotice(topic = LATEST): void {
  useNotices.setState({ notices: without(topic) });
}
