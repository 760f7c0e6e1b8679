import { useMemo } from 'react';
import { mean } from '../../numerics/scalars.ts';
import type { Design } from '../../design/design.ts';
import { useMeasurements } from '../measuring/use-measurement.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { failureOf, isMeasuring, onCommonUsers, SCHEMES, type Schemes } from './coverage.ts';
import { dotsOf, hasPositions, type UserMap } from './map-figure.ts';
import { useDirections } from './use-directions.ts';
import { measuredUsers } from './users.ts';
import { againstOtherBeams, type Verdict, verdictOf } from './verdict.ts';

/** The figures on the users that all four schemes have finished, and the verdict on them. */
export interface Judgement {
  schemes: Schemes;
  verdict: Verdict;
}

export interface Coverage {
  /** Null until there are enough users. */
  judgement: Judgement | null;
  /** Null until the map has a dot. */
  map: UserMap | null;
  isRunning: boolean;
  /** The verdict may yet gain a sentence on random phases or the wide beam. */
  areOthersRunning: boolean;
  /** The share of the trials that are done. */
  share: number;
  failure: string | null;
}

const OTHER_BEAMS = ['random', 'wide'] as const;

/** Measures for as long as the component is on screen. */
export function useCoverage(design: Design): Coverage {
  const scenario = useScenario();
  const measured = useMeasurements(design, SCHEMES, 'lossDb', 'shown design');
  const users = useMemo(() => measuredUsers(measured), [measured]);
  const directions = useDirections(users, design.array, scenario);
  const others = useMeasurements(design, OTHER_BEAMS, 'lossDb', 'refining a baseline');
  const schemes = useMemo(() => onCommonUsers(measured), [measured]);
  const lastSentence = againstOtherBeams({ ...others, design: measured.design, fixed: measured.fixed });
  const judgement = useMemo(() => {
    if (!schemes) return null;
    const verdict = verdictOf(schemes, scenario);
    return { schemes, verdict: { ...verdict, sentences: verdict.sentences.concat(lastSentence ?? []) } };
  }, [schemes, scenario, lastSentence]);
  const map = useMemo(() => {
    const dots = dotsOf(users, directions);
    return dots.length > 0 ? { dots, isFromAbove: hasPositions(users), design, scenario } : null;
  }, [users, directions, design, scenario]);
  return {
    judgement,
    map,
    isRunning: isMeasuring(measured) || (map?.dots.length ?? 0) < users.length,
    areOthersRunning: OTHER_BEAMS.some((beam) => others[beam].isRunning),
    share: mean(SCHEMES.map((key) => measured[key].share)),
    failure: failureOf(measured),
  };
}
