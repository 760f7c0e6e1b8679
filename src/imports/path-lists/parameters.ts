// What a file says of its whole scene, as DeepMIMO's params.json does.

import { entryCount } from '../../encoding/arrays/stored-array.ts';
import type { NamedArray } from '../containers/variables.ts';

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
      ({ path, kind, shape }) => kind === wanted && entryCount(shape) === 1 && name.test(path.at(-1) ?? ''),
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
