import { CircleCheck, CircleEqual, CircleX, type LucideIcon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Standing, Verdict } from './verdict.ts';

const MARKS: Record<Standing, [LucideIcon, colour: string]> = {
  wins: [CircleCheck, 'text-good'],
  gains: [CircleEqual, 'text-muted'],
  ties: [CircleEqual, 'text-muted'],
  loses: [CircleX, 'text-bad'],
  unserved: [TriangleAlert, 'text-warn'],
};

export function VerdictText({ verdict, isOld }: { verdict: Verdict; isOld?: boolean }): ReactNode {
  const { standing, headline, sentences, basis, assumptions } = verdict;
  const [Icon, colour] = MARKS[standing];
  return (
    <div className={`grid gap-1.5 ${isOld ? 'text-muted' : ''}`}>
      <p className="flex gap-2 text-lg leading-6 font-semibold tracking-tight">
        <Icon size={20} className={`mt-0.5 shrink-0 ${isOld ? '' : colour}`} aria-hidden />
        {headline}
      </p>
      <p className="text-[14px] leading-5 tabular-nums">{sentences.join(' ')}</p>
      <p className="text-muted text-xs">
        {basis} {assumptions}
      </p>
    </div>
  );
}
