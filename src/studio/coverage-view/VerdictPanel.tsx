import type { ReactNode } from 'react';
import { Panel } from '../controls/Panel.tsx';
import { OldMark } from './OldMark.tsx';
import { SchemeTable } from './SchemeTable.tsx';
import type { Coverage, Judgement } from './use-coverage.ts';
import type { Latest } from './use-latest.ts';
import { VerdictText } from './VerdictText.tsx';

export function VerdictPanel({
  shown,
  isOld,
  isRunning,
  share,
}: Latest<Judgement> & Pick<Coverage, 'isRunning' | 'share'>): ReactNode {
  return (
    <Panel
      title="Verdict"
      isBusy={isRunning}
      className="desk:min-h-84 shrink-0"
      tools={
        <>
          {isOld && <OldMark />}
          {isRunning && (
            <label className="text-muted flex items-center gap-2 text-xs">
              Measuring…
              <progress className="progress w-24" value={share} />
            </label>
          )}
        </>
      }
    >
      {shown ? (
        <>
          <VerdictText verdict={shown.verdict} isOld={isOld} />
          <div className={`mt-auto pt-1 ${isOld ? 'text-muted' : ''}`}>
            <SchemeTable schemes={shown.schemes} />
          </div>
        </>
      ) : (
        <p className="text-muted">
          This design, the best fixed tilt, a sweep of four tilts and tracking are being measured on the same
          users.
        </p>
      )}
      <p role="status" className="sr-only">
        {!isRunning && shown?.verdict.headline}
      </p>
    </Panel>
  );
}
