import { CircleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../controls/Button.tsx';
import { dismissNotice, useNotice } from '../stores/notice-store.ts';

export function NoticeBar(): ReactNode {
  const { notice } = useNotice();
  return (
    notice && (
      <div
        role="alert"
        className={`bg-surface fixed inset-x-3 bottom-4 z-40 mx-auto flex w-fit max-w-2xl items-start gap-2.5 rounded-lg border border-current py-1.5 pr-1.5 pl-3 shadow-xl ${notice.kind === 'error' ? 'text-bad' : 'text-warn'}`}
      >
        <CircleAlert size={16} className="mt-1.5 shrink-0" aria-hidden />
        <p className="text-ink max-h-40 overflow-auto py-1 wrap-anywhere">{notice.message}</p>
        <Button look="icon" icon={X} aria-label="Dismiss" onPress={dismissNotice} />
      </div>
    )
  );
}
