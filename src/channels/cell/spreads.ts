// Step 4 of 3GPP TR 38.901, section 7.5: a user's large-scale parameters. The K-factor in dB and the logarithms of the
// spreads are normal, and are correlated with each other and with the shadowing.

import { factorInPlace } from '../../numerics/cholesky.ts';
import type { Random } from '../../numerics/random.ts';
import { range, sum } from '../../numerics/scalars.ts';
import type { DroppedUser } from './drop.ts';
import { STREET_LEVEL_M } from './path-loss.ts';
import { type CarrierLaw, CELL_TABLES, type RayTable } from './tables.ts';

/** A user's large-scale parameters, as the base station sees them. */
export interface Spreads {
  table: RayTable;
  /** Null without a direct path, as indoors. */
  kFactorDb: number | null;
  delayNs: number;
  azimuthDeg: number;
  zenithDeg: number;
  /** These two are of the rays within one cluster. */
  clusterDelayNs: number;
  clusterZenithDeg: number;
  /** How far the clusters lie below the straight line to the user. */
  zenithOffsetDeg: number;
}

const MOST_AZIMUTH_SPREAD_DEG = 104;
const MOST_ZENITH_SPREAD_DEG = 52;

/** Standard normals with the table's correlation, of which the first is given. */
function correlatedNormals({ correlation }: RayTable, first: number, random: Random): number[] {
  const size = correlation.length + 1;
  const factor = new Float64Array(size * size);
  [[], ...correlation].forEach((row, i) => factor.set([...row, 1], i * size));
  factorInPlace(factor, size);
  const independent = [first, ...correlation.map(() => random.normal())];
  return range(size).map((i) => sum(independent.map((value, k) => factor[i * size + k] * value)));
}

/** Tables 7.5-7 and 7.5-8: the mean of lg ZSD, and the clusters' offset. */
function zenithLaw(
  { cell, distanceM, mastHeightM, userHeightM, isInSight }: DroppedUser,
  lgCarrier: number,
): { lgMean: number; offsetDeg: number } {
  const km = distanceM / 1000;
  if (cell === 'umi') {
    const aboveMastM = userHeightM - mastHeightM;
    if (isInSight)
      return { lgMean: Math.max(-0.21, -14.8 * km + 0.01 * Math.abs(aboveMastM) + 0.83), offsetDeg: 0 };
    return {
      lgMean: Math.max(-0.5, -3.1 * km + 0.01 * Math.max(aboveMastM, 0) + 0.2),
      offsetDeg: -(10 ** (-1.5 * Math.log10(Math.max(10, distanceM)) + 3.3)),
    };
  }
  const aboveStreetM = userHeightM - STREET_LEVEL_M;
  const lgMean = Math.max(-0.5, -2.1 * km - 0.01 * aboveStreetM + (isInSight ? 0.75 : 0.9));
  const exponent =
    (0.208 * lgCarrier - 0.782) * Math.log10(Math.max(25, distanceM)) -
    0.13 * lgCarrier +
    2.03 -
    0.07 * aboveStreetM;
  return { lgMean, offsetDeg: isInSight ? 0 : 7.66 * lgCarrier - 5.96 - 10 ** exponent };
}

export function drawSpreads(drop: DroppedUser, random: Random): Spreads {
  const { rays, lowestGhz, lgZenithDeviation } = CELL_TABLES[drop.cell];
  const outdoors = drop.isInSight ? 'los' : 'nlos';
  const table: RayTable = rays[drop.isIndoors ? 'indoor' : outdoors];
  const ghz = Math.max(drop.carrierGhz, lowestGhz);
  const atCarrier = ([a, b, c]: CarrierLaw): number => a * Math.log10(b + ghz) + c;
  const logNormal = ({ mean, deviation }: RayTable['lgDelaySpread'], normal: number): number =>
    10 ** (atCarrier(mean) + atCarrier(deviation) * normal);
  const [, ofK, ofDelay, ofAzimuth, ofZenith] = correlatedNormals(table, drop.shadow, random);
  const { lgMean, offsetDeg } = zenithLaw(drop, Math.log10(ghz));
  const [leastNs, atOneGhzNs, perDecadeNs] = table.clusterDelaySpreadNs;
  return {
    table,
    kFactorDb: drop.isInSight && !drop.isIndoors ? table.kFactorDb[0] + table.kFactorDb[1] * ofK : null,
    delayNs: 1e9 * logNormal(table.lgDelaySpread, ofDelay),
    azimuthDeg: Math.min(logNormal(table.lgAzimuthSpread, ofAzimuth), MOST_AZIMUTH_SPREAD_DEG),
    zenithDeg: Math.min(10 ** (lgMean + lgZenithDeviation[outdoors] * ofZenith), MOST_ZENITH_SPREAD_DEG),
    clusterDelayNs: Math.max(leastNs, atOneGhzNs - perDecadeNs * Math.log10(ghz)),
    clusterZenithDeg: (3 / 8) * 10 ** lgMean,
    zenithOffsetDeg: offsetDeg,
  };
}
