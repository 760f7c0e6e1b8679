// The rays of a clustered delay line (CDL). Ray m of cluster c has
//   azimuth = AOD_c + c_ASD · α_m, elevation = 90° − ZOD_c − c_ZSD · α_π(m) and power = P_c / (20 Σ P).
// The 20 offsets α are paired by a random permutation π, and the phases are uniform. A direct path is one ray
// with all its cluster's power. A cluster's rays share its delay.
// On the uplink the base station sees the table's departure angles.
// The model is from 3GPP TR 38.901, section 7.7.1. It is our addition: the paper uses QuaDRiGa's channels.

import { randomStream, shuffled } from '../numerics/random.ts';
import { fromDb, sum, toDb } from '../numerics/scalars.ts';
import { CDL_TABLES, type CdlTable, CLUSTER_OFFSETS } from './cdl-tables.ts';
import { type DelayedPath, wrappedDeg } from './paths.ts';

export type CdlName = keyof typeof CDL_TABLES;

export function cdlRayCount(name: CdlName): number {
  const { powersDb, hasDirectPath }: CdlTable = CDL_TABLES[name];
  return CLUSTER_OFFSETS.length * (powersDb.length - Number(hasDirectPath)) + Number(hasDirectPath);
}

/** One path for each ray, with a total power of 1. They have delays if a spread is given. */
export function drawCdlRays(name: CdlName, seed: number, delaySpreadNs?: number): DelayedPath[] {
  const table: CdlTable = CDL_TABLES[name];
  const random = randomStream(seed, 'paths');
  const total = sum(table.powersDb.map(fromDb));
  return table.powersDb.flatMap((clusterDb, cluster) => {
    const offsets = table.hasDirectPath && cluster === 0 ? [0] : CLUSTER_OFFSETS;
    return shuffled(offsets, random).map((zenithOffset, ray) => ({
      azimuthDeg: wrappedDeg(table.azimuthsDeg[cluster] + table.azimuthSpreadDeg * offsets[ray]),
      elevationDeg: 90 - table.zenithsDeg[cluster] - table.zenithSpreadDeg * zenithOffset,
      powerDb: clusterDb - toDb(total * offsets.length),
      phaseDeg: random.uniform(-180, 180),
      ...(delaySpreadNs !== undefined && { delayNs: delaySpreadNs * table.delays[cluster] }),
    }));
  });
}
