import { useMemo } from 'react';
import type { Design } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import type { ElevationProfile } from '../../channels/elevation-profile.ts';
import { powerProfile } from '../../scenario/power-profile.ts';
import { useScenario } from '../workspace/use-workspace.ts';

/** Where the scenario's power arrives. Null while its file is not open, or is for another panel. */
export function usePowerProfile(design: Design): ElevationProfile | null {
  const scenario = useScenario();
  return useMemo(() => {
    const outcome = attempt(() => powerProfile(design, scenario));
    return outcome.ok ? outcome.value : null;
  }, [design, scenario]);
}
