import type { ReactNode } from 'react';
import { Button } from '../../controls/Button.tsx';
import { useScenario } from '../../workspace/use-workspace.ts';
import { FitResult } from './FitResult.tsx';
import { useFit } from './use-fit.ts';

export function Fitting(): ReactNode {
  const state = useFit(useScenario());
  if (typeof state === 'object') {
    return state.ok ? (
      <FitResult {...state.value} />
    ) : (
      <p role="alert" className="text-bad text-xs">
        {state.message}
      </p>
    );
  }
  return (
    <div className="text-muted grid justify-items-end gap-2 text-xs">
      <p className="w-full">Trying several intervals and values of G, all free of aliases…</p>
      <progress aria-label="Candidates tried" className="progress max-w-none" value={state} />
      <Button slot="close" className="text-ink text-sm">
        Stop
      </Button>
    </div>
  );
}
