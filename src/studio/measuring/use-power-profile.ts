import QuickLRU from 'quick-lru';
import { useMemo } from 'react';
import { cached } from '../../numerics/collections.ts';
import type { Design } from '../../design/design.ts';
import { attempt } from '../../design/input-error.ts';
import type { ElevationProfile } from '../../channels/elevation-profile.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { powerProfile } from '../../scenario/power-profile.ts';
import { type Scenario, scenarioFingerprint } from '../../scenario/scenario.ts';
import { profileBridge } from '../workers/bridges.ts';
import { showing, useJob } from '../workers/use-job.ts';
import { useDesignAsFarAs, useScenario } from '../workspace/use-workspace.ts';

/** Several panels ask at once, and one worker answers them all. */
const ofCells = new QuickLRU<string, Promise<ElevationProfile | null>>({ maxSize: 4 });

function profileOfCell(design: Design, scenario: Scenario): Promise<ElevationProfile | null> {
  const key = JSON.stringify([design.array.element, scenarioFingerprint(scenario)]);
  return cached(ofCells, key, async () => {
    const bridge = profileBridge();
    const outcome = await bridge.run((worker) => worker.profile(design, scenario));
    bridge.close();
    if (!outcome?.ok) ofCells.delete(key);
    return outcome?.ok ? outcome.value : null;
  });
}

/**
 * Where the scenario's power arrives. Null while its file is not open, or is for another panel. A cell's profile comes
 * from a worker, and the previous profile stays until it arrives.
 */
export function usePowerProfile(): ElevationProfile | null {
  const design = useDesignAsFarAs(({ array }) => array);
  const scenario = useScenario();
  const { isCell } = modelOf(scenario.channel);
  const work = useMemo(
    () => (isCell ? showing(() => profileOfCell(design, scenario)) : null),
    [design, scenario, isCell],
  );
  const { lastValue } = useJob(work);
  const direct = useMemo(
    () => !isCell && attempt(() => powerProfile(design, scenario)),
    [design, scenario, isCell],
  );
  if (!direct) return lastValue;
  return direct.ok ? direct.value : null;
}
