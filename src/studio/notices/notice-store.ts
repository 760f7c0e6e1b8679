import { createStore } from 'zustand';
import { type Readable, readable } from '../browser/readable.ts';

export interface Notice {
  kind: 'error' | 'warning' | 'info';
  message: string;
  /** A new notice replaces the one of its topic. */
  topic: string;
  action?: { label: string; run: () => void };
  /** It goes by itself. So does news that asks nothing of the user, unless this says otherwise. */
  isPassing: boolean;
}

export interface NoticeStore extends Readable<{ notices: readonly Notice[] }> {
  notify: (kind: Notice['kind'], message: string, options?: Partial<Notice>) => void;
  dismiss: (topic?: string) => void;
}

/** The topic of what the user has just done. It goes with the next edit; the others stay until dismissed. */
const LATEST = 'latest';

export function createNoticeStore(): NoticeStore {
  const store = createStore<{ notices: readonly Notice[] }>(() => ({ notices: [] }));
  const without = (topic: string): Notice[] =>
    store.getState().notices.filter((notice) => notice.topic !== topic);
  return {
    ...readable(store),
    notify: (kind, message, { topic = LATEST, action, isPassing = kind === 'info' && !action } = {}) =>
      store.setState({ notices: [...without(topic), { kind, message, topic, action, isPassing }] }),
    dismiss: (topic = LATEST) => store.setState({ notices: without(topic) }),
  };
}

export const noticeStore = createNoticeStore();
export const { notify, dismiss: dismissNotice } = noticeStore;
