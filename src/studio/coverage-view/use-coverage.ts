import { useMemo } from 'react';
import type { Design } from '../../design/design.ts';
import { useMeasurements } from '../measuring/use-measurement.ts';
import { useScenario } from '../workspace/use-workspace.ts';
import { mean } from '../../numerics/scalars.ts';
import { failureOf, isMeasuring, onCommonUsers, SCHEMES, type Schemes } from './coverage.ts';
import { dotsOf, hasPositions, type UserMap } from './map-figure.ts';
import { useDirections } from './use-directions.ts';
import { measuredUsers } from './users.ts';
import { type Verdict, verdictOf } from './verdict.ts';

/** The figures on the users that all four have finished, and what they come to. */
export interface Judgement {
  schemes: Schemes;
  verdict: Verdict;
}

export interface Coverage {
  /** Null until there are enough users. */
  judgement: Judgement | null;
  /** Null until it has a dot. */
  map: UserMap | null;
  isRunning: boolean;
  /** Of the trials. */
  share: number;
  failure: string | null;
}

/** Measures for as long as the component is on screen. */
export function useCoverage(design: Design): Coverage {
  const scenario = useScenario();
  const measured = useMeasurements(design, SCHEMES, 'lossDb', 'shown design');
  const users = useMemo(() => measuredUsers(measured), [measured]);
  const directions = useDirections(users, design.array, scenario);
  return useMemo(() => {
    const schemes = onCommonUsers(measured);
    const dots = dotsOf(users, directions);
    return {
      judgement: schemes && { schemes, verdict: verdictOf(schemes, scenario) },
      map: dots.length > 0 ? { dots, isFromAbove: hasPositions(users), design, scenario } : null,
      isRunning: isMeasuring(measured) || dots.length < users.length,
      share: mean(SCHEMES.map((key) => measured[key].share)),
      failure: failureOf(measured),
    };
  }, [measured, users, directions, design, scenario]);
}
