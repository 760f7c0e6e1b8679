// The arrays of a set, and what it says about itself. Its writer and its reader both follow this.

import * as z from 'zod';
import { version as release } from '../../package.json';
import { BEAM_NAMES, beamName, isOwnBeam, type OwnBeam } from '../design/beams.ts';
import { chainsPerColumn } from '../design/design.ts';
import { entriesPerPilot } from '../design/shape.ts';
import { channelShape, observationShape, type Sounding } from '../design/sounding.ts';
import { splitSaved } from '../scenario/scenario.ts';
import { UNNAMED } from '../experiments/set.ts';
import { planOnLabel } from '../experiments/sweep-request.ts';
import { createSweep, ownTrials, type Sweep } from '../experiments/sweep.ts';
import { designIn, toDesignFile } from './design-file.ts';
import { conforming, envelope, opened } from './document.ts';
import { oneOf, scenarioIn, scenarioSchema, toStoredScenario } from './scenario-schema.ts';
import { number, shardSchema, text } from './schema-parts.ts';

export interface ArrayLayout {
  /** The axes that count its rows, and those within a row. */
  rows: number[];
  within: number[];
  isComplex: boolean;
}

type SetArray = 'h' | 'y' | 'noiseVariance' | 'snrDb' | 'weights';
export type PathArray = 'azimuthDeg' | 'elevationDeg' | 'delayNs' | 'gains';

/** The rows of whatever depends on the SNR. A list of SNRs adds a first axis. */
const bySnr = (set: Sweep): number[] => [
  ...(set.points.length > 1 ? [set.points.length] : []),
  ownTrials(set),
];

export function setLayouts(set: Sweep, sounding: Sounding): Record<SetArray, ArrayLayout> {
  const {
    pilots,
    combiner: { array },
  } = sounding;
  return {
    h: { rows: [ownTrials(set)], within: [pilots, entriesPerPilot(channelShape(sounding))], isComplex: true },
    y: { rows: bySnr(set), within: [pilots, entriesPerPilot(observationShape(sounding))], isComplex: true },
    noiseVariance: { rows: bySnr(set), within: [], isComplex: false },
    snrDb: { rows: bySnr(set), within: [], isComplex: false },
    weights: {
      rows: [],
      within: [array.columns, chainsPerColumn(array), array.subarraySize],
      isComplex: true,
    },
  };
}

export function pathLayouts(
  set: Sweep,
  { polarizations }: Sounding,
  mostPaths: number,
): Record<PathArray, ArrayLayout> {
  const real = { rows: [ownTrials(set)], within: [mostPaths], isComplex: false };
  const gains = { ...real, within: [polarizations, mostPaths], isComplex: true };
  return { azimuthDeg: real, elevationDeg: real, delayNs: real, gains };
}

/** The user's estimates have the shape of h, and the first axis of y. */
export const estimatesLayout = (set: Sweep, sounding: Sounding): ArrayLayout => ({
  ...setLayouts(set, sounding).h,
  rows: bySnr(set),
});

export const shapeOf = ({ rows, within }: ArrayLayout): number[] => [...rows, ...within];

/** The JSON with which a set describes itself. It is plain ASCII, because MATLAB and Octave keep other characters in different ways. */
export function aboutSet({ plan, shard, points: [{ setup }] }: Sweep, { tiltDeg }: Sounding): string {
  const about = {
    ...envelope('set'),
    release,
    design: toDesignFile(setup.design),
    scenario: {
      ...toStoredScenario(setup.scenario),
      snrDb: plan.snrDb.length > 1 ? plan.snrDb : plan.snrDb[0],
    },
    beam: beamName(setup.beam),
    fixedTiltDeg: tiltDeg,
    weightsFile: isOwnBeam(setup.beam) ? setup.beam.fileName : undefined,
    trials: plan.trials,
    seed: plan.seed,
    shard,
  };
  return JSON.stringify(about).replace(
    /[^ -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

const aboutSchema = z.object({
  design: z.unknown(),
  scenario: scenarioSchema.extend({ snrDb: z.union([number, z.array(number)], 'a number or a list') }),
  beam: oneOf(BEAM_NAMES),
  fixedTiltDeg: number.optional(),
  weightsFile: text.optional(),
  trials: number,
  seed: number,
  shard: shardSchema,
});

/** The sweep that a set's `about` describes. `weights` gives those of the user's own beam. */
export function sweepOfSet(document: unknown, weights: () => OwnBeam['weights']): Sweep {
  const about = conforming(aboutSchema, opened(document, 'set'));
  const { snrDb, ...scenario } = about.scenario;
  const { beam, trials, seed, shard } = about;
  const plan = planOnLabel([splitSaved(designIn(about.design).design).design], {
    ...scenarioIn(scenario),
    snrDb,
    beams: beam,
    ownBeam: beam === 'own' ? { weights: weights(), fileName: about.weightsFile } : undefined,
    estimators: UNNAMED,
    trials,
    seed,
  });
  const set = createSweep(plan, { shard });
  // The fixed tilt cannot be trained again, because the file of channels is not at hand.
  if (about.fixedTiltDeg !== undefined) set.points[0].tally.tiltsDeg = [about.fixedTiltDeg];
  return set;
}
