// What a file tells about its whole scene: the ray tracer and the carrier, as in DeepMIMO's params.json, and which end
// of the links is the mast.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import { anyNumberIn } from '../containers/cells.ts';
import { leafName, type NamedArray } from '../containers/variables.ts';
import { mastAmong, type CoordinateSamples, tripleOf } from '../positions.ts';
import type { LinkEnd } from '../roles.ts';
import { firstCells, type PathSource } from './sources.ts';

export interface SceneParameters {
  tracerName?: string;
  carrierGhz?: number;
  /** The variables that name the tracer and its carrier. */
  members: NamedArray[];
}

const CARRIER = /^((carrier|center)_?)?freq(uency)?(_?hz)?$|^fc$/i;
/** A smaller figure is in some other unit. */
const LOWEST_CARRIER_HZ = 1e8;

export function parametersIn(arrays: readonly NamedArray[]): SceneParameters {
  const named = (name: RegExp, wanted: string): NamedArray | undefined =>
    arrays.find(
      (array) => array.kind === wanted && entryCount(array.shape) === 1 && name.test(leafName(array)),
    );
  const tracer = named(/^raytracer_name$/i, 'text');
  const carrier = named(CARRIER, 'real');
  const carrierHz = Number(carrier?.load().real[0]);
  return {
    tracerName: tracer?.load().real[0].toString(),
    carrierGhz: carrierHz >= LOWEST_CARRIER_HZ ? carrierHz / 1e9 : undefined,
    members: tracer ? [tracer, ...(carrier ? [carrier] : [])] : [],
  };
}

export interface Scene extends SceneParameters {
  /** Undefined unless the positions show it. */
  mastEnd?: LinkEnd;
}

const MOST_SAMPLED_SOURCES = 20;

export function mastEndOf(sources: readonly PathSource[]): LinkEnd | undefined {
  const samplesOf = (end: LinkEnd): CoordinateSamples =>
    sources
      .slice(0, MOST_SAMPLED_SOURCES)
      .map((source) =>
        tripleOf(source.fields, end).map((field) =>
          firstCells(source, field).map((cell) => anyNumberIn(cell)?.[0] ?? NaN),
        ),
      );
  return mastAmong({ tx: samplesOf('tx'), rx: samplesOf('rx') });
}
