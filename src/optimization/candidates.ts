// The two jobs that make a candidate: an outline from a start, and a whole design from an outline.

import { randomStream } from '../numerics/random.ts';
import { asinDeg, clamp, linspace, toDb } from '../numerics/scalars.ts';
import type { Design } from '../design/design.ts';
import type { Histogram } from './surrogate/histogram.ts';
import { type Conditions, Predictor, predictNmse } from './surrogate/nmse.ts';
import type { Freedom } from './variables.ts';
import { bestOutline, type Outline } from './surrogate-search.ts';
import { bestEdges, placeColumns } from './placement.ts';
import type { Start } from './starts.ts';

/** All that the search on the prediction knows. */
export interface Brief {
  design: Design;
  freedom: Freedom;
  histogram: Histogram;
  conditions: Conditions;
  effort: number;
  seed: number;
}

export interface Candidate {
  design: Design;
  predictedDb: number;
}

/** At effort 1. Each is cut down on large problems, to keep within its work. */
const PASSES = { usual: 10, least: 3, work: 4e5 };
const STEPS = { usual: 400, least: 40, work: 1e7 };

const within = ({ usual, least, work }: typeof PASSES, cost: number, effort: number): number =>
  Math.ceil(effort * clamp(work / cost, least, usual));

const passesFor = ({ histogram, effort }: Brief, groups: number): number =>
  within(PASSES, histogram.length * groups ** 2.5, Math.sqrt(effort));

const predictorOf = ({ design, histogram, conditions }: Brief): Predictor =>
  new Predictor(design, histogram, conditions);

const withEdges = (design: Design, elevationEdgesDeg: readonly number[]): Design => ({
  ...design,
  beams: { ...design.beams, elevationEdgesDeg },
  optimization: undefined,
});

export function outlineFrom({ brief, start: { groups, interval } }: { brief: Brief; start: Start }): Outline {
  const { design, freedom } = brief;
  const [predictor, passes] = [predictorOf(brief), passesFor(brief, groups)];
  if (freedom.grouping) return bestOutline(design, predictor, groups, interval, passes);
  const even = interval && withEdges(design, linspace(interval.low, interval.high, groups + 1).map(asinDeg));
  const edgesDeg = bestEdges(even ?? design, predictor, passes);
  const predicted = predictor.nmse(
    predictor.beamsOf(edgesDeg),
    predictor.aperturesOf(design.grouping, groups),
  );
  return { edgesDeg, sizes: [], predicted };
}

/** `nth` tells apart the candidates of one outline. */
export function candidateFrom({
  brief,
  outline,
  nth,
}: {
  brief: Brief;
  outline: Outline;
  nth: number;
}): Candidate {
  const { freedom, histogram, conditions, effort, seed } = brief;
  let design = withEdges(brief.design, outline.edgesDeg);
  if (freedom.grouping) {
    const [predictor, groups] = [predictorOf(brief), outline.sizes.length];
    const steps = within(STEPS, histogram.length * design.array.columns, effort);
    const random = randomStream(seed + nth, 'optimizer');
    design = { ...design, grouping: placeColumns(design, predictor, outline, steps, random) };
    if (freedom.edges) design = withEdges(design, bestEdges(design, predictor, passesFor(brief, groups) / 3));
  }
  return { design, predictedDb: toDb(predictNmse(design, histogram, conditions)) };
}
