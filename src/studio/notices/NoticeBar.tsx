import { CircleAlert, Info, X } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { useStore } from 'zustand';
import { Button } from '../controls/Button.tsx';
import { dismissNotice, type Notice, noticeStore } from './notice-store.ts';

const COLOURS = { error: 'text-bad', warning: 'text-warn', info: 'text-accent' };

const READING_TIME_MS = 10_000;

function NoticeBox({ kind, message, topic, action, isPassing }: Notice): ReactNode {
  useEffect(() => {
    if (!isPassing) return;
    const timer = setTimeout(dismissNotice, READING_TIME_MS, topic);
    return () => clearTimeout(timer);
  }, [isPassing, message, topic, action]);
  const Icon = kind === 'info' ? Info : CircleAlert;
  return (
    <div
      role={kind === 'info' ? 'status' : 'alert'}
      className={`bg-surface pointer-events-auto flex max-w-2xl items-start gap-2.5 rounded-lg border border-current py-1.5 pr-1.5 pl-3 shadow-xl ${COLOURS[kind]}`}
    >
      <Icon size={16} className="mt-1.5 shrink-0" aria-hidden />
      <div className="text-ink flex items-start gap-x-2.5 max-sm:flex-col">
        <p className="max-h-40 overflow-auto py-1 text-pretty whitespace-pre-line wrap-anywhere">{message}</p>
        {action && <Button onPress={action.run}>{action.label}</Button>}
      </div>
      <Button look="icon" icon={X} aria-label="Dismiss" onPress={() => dismissNotice(topic)} />
    </div>
  );
}

export function NoticeBar(): ReactNode {
  const { notices } = useStore(noticeStore);
  return (
    // The attribute keeps the notices usable beside an open dialog.
    <div
      data-react-aria-top-layer
      className="pointer-events-none fixed inset-x-3 bottom-4 z-40 max-lg:bottom-14 grid justify-items-center gap-2"
    >
      {notices.map((notice) => (
        <NoticeBox key={notice.topic} {...notice} />
      ))}
    </div>
  );
}
