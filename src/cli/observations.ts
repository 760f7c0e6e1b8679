// What `estimate` is given: any file of y, or a set, which also says how its y was measured.

import { deepEqual } from 'fast-equals';
import type { ComplexVector } from '../numerics/complex.ts';
import { vectorAt } from '../numerics/vectors.ts';
import { bandOf } from '../design/band.ts';
import { type Beam, beamName, type BeamName, chooseBeam, type OwnBeam } from '../design/beams.ts';
import { createCombiner, elementWeights } from '../design/combiner.ts';
import { type Design, elementCount, panelText, polarizationsOf } from '../design/design.ts';
import { isSameDesign } from '../design/fingerprint.ts';
import { InputError } from '../design/input-error.ts';
import { counted } from '../design/wording.ts';
import type { SavedDesign, ScenarioParts } from '../scenario/scenario.ts';
import { settleScenario } from '../scenario/settle.ts';
import { singleBeam } from '../experiments/rival-tilts.ts';
import { beamOfSet, soundingOfSet, type StoredSet } from '../experiments/set.ts';
import { ownTrials } from '../experiments/sweep.ts';
import type { Doubt } from '../imports/doubt.ts';
import type { FileContent } from '../imports/file-content.ts';
import { readingNotes } from '../imports/matrices/matrices.ts';
import { readObservations } from '../imports/matrices/pilots.ts';
import type { MatrixReading } from '../imports/reading.ts';
import { estimatesLayout, shapeOf } from '../documents/set-layout.ts';
import { setIn } from '../documents/set-reader.ts';

interface GivenObservations {
  count: number;
  at: (index: number) => ComplexVector;
  /** The settings that the file implies, with any flags in their place. */
  scenario: ScenarioParts;
  beam: Beam;
  /** The shape of the array that `--out` writes. */
  estimatesShape: number[];
  notes: string;
  warnings: (string | Doubt)[];
}

/** What the flags say. */
interface Stated {
  scenario: ScenarioParts;
  beam?: BeamName;
  ownBeam?: OwnBeam;
  reading: MatrixReading;
}

function inAnyFile(content: FileContent, design: SavedDesign, stated: Stated): GivenObservations {
  const scenario = settleScenario([design], stated.scenario);
  const likelyPilots = scenario.pilots;
  const read = readObservations(content, design.array, stated.reading, stated.scenario.pilots, likelyPilots);
  const { vectors, pilots } = read;
  return {
    count: vectors.count,
    at: (index) => vectorAt(vectors, index),
    scenario: { ...stated.scenario, pilots },
    beam: singleBeam(design.array, scenario, chooseBeam(stated.beam, stated.ownBeam)),
    estimatesShape: [
      vectors.count,
      ...(pilots > 1 ? [pilots] : []),
      polarizationsOf(design.array) * elementCount(design.array),
    ],
    notes: readingNotes(read),
    warnings: read.doubts,
  };
}

function inSet({ sweep, observationAt }: StoredSet, design: Design, stated: Stated): GivenObservations {
  const [{ setup }] = sweep.points;
  const { channel, marginDeg, pilots } = setup.scenario;
  if (panelText(design.array) !== panelText(setup.design.array))
    throw new InputError(
      `The set is of ${panelText(setup.design.array)}, not ${panelText(design.array)}. Use the design that it was made with.`,
    );
  if ((stated.scenario.pilots ?? pilots) !== pilots)
    throw new InputError(
      `The set has ${counted(pilots, 'pilot')}, not ${stated.scenario.pilots}. Leave --pilots out.`,
    );
  const ofSet = beamOfSet(sweep);
  const isOther = stated.ownBeam ?? (stated.beam && stated.beam !== beamName(ofSet));
  const beam = isOther
    ? singleBeam(design.array, setup.scenario, chooseBeam(stated.beam, stated.ownBeam))
    : ofSet;
  const scenario = { channel, marginDeg, ...bandOf(setup.scenario), ...stated.scenario };
  const trials = ownTrials(sweep);
  const weightsOf = (each: Beam): ComplexVector => elementWeights(createCombiner(design, each));
  // A mismatch may be the very thing that is studied.
  const mismatched = [
    ...(isSameDesign(design, setup.design) ? [] : ['design']),
    ...(deepEqual(weightsOf(beam), weightsOf(ofSet)) ? [] : ['beam']),
    ...(pilots === 1 || deepEqual(bandOf(scenario), bandOf(setup.scenario)) ? [] : ['bandwidth or carrier']),
  ];
  return {
    count: sweep.points.length * trials,
    at: (index) => observationAt(Math.floor(index / trials), index % trials),
    scenario,
    beam,
    estimatesShape: shapeOf(estimatesLayout(sweep, soundingOfSet(sweep))),
    notes: 'This is a set, which gives the beam, the pilots and the scenario wherever no flag does.',
    warnings: mismatched.map(
      (what) => `The set was made with another ${what}, so the estimator assumes the wrong one.`,
    ),
  };
}

export function observationsIn(content: FileContent, design: SavedDesign, stated: Stated): GivenObservations {
  const set = setIn(content);
  if (!set) return inAnyFile(content, design, stated);
  const ofSet = inSet(set, design, stated);
  const { variable = 'y', conjugate, pilotOrder } = stated.reading;
  // A set knows its own axes.
  if (variable === 'y' && !conjugate && !pilotOrder) return ofSet;
  const other = inAnyFile(content, design, { scenario: ofSet.scenario, reading: stated.reading });
  return { ...other, beam: ofSet.beam, warnings: [...ofSet.warnings, ...other.warnings] };
}
