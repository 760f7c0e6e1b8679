// Steps 5 to 10 of 3GPP TR 38.901, section 7.5: a user's clusters and their rays, as an upright panel sees them.
// On the uplink the base station sees the standard's departure angles. All of this is our addition to the paper.

import { type Random, randomStream, shuffled } from '../../numerics/random.ts';
import { cosDeg, fromDb, range, sinDeg, sum, toDb, toDegrees } from '../../numerics/scalars.ts';
import { CLUSTER_OFFSETS } from '../cdl-tables.ts';
import { type DelayedPath, wrappedDeg } from '../paths.ts';
import type { User } from '../user.ts';
import { type CellSettings, type DroppedUser, dropUser } from './drop.ts';
import { drawSpreads, type Spreads } from './spreads.ts';
import { CELL_TABLES, type CellName, SUB_CLUSTERS } from './tables.ts';

interface Cluster {
  delayNs: number;
  /** The cluster's power, without that of the direct path. */
  power: number;
}

/** A direct path narrows the spreads, and these polynomials in the K-factor make up for it: eqs. 7.5-3, -10 and -15. */
const WITH_DIRECT_PATH = {
  delay: [0.7705, -0.0433, 0.0002, 0.000017],
  azimuth: [1.1035, -0.028, -0.002, 0.0001],
  zenith: [1.3086, 0.0339, -0.0077, 0.0002],
};
/** A lower K-factor counts as this one, because the zenith's polynomial reaches 0 at −10 dB. */
const LEAST_CORRECTED_K_DB = -5;
/** A cluster is dropped if it lies this far under the strongest. */
const WEAKEST_CLUSTER_DB = -25;
const SPLIT_CLUSTERS = 2;
const WHOLE_CLUSTER = [{ delay: 0, rays: range(CLUSTER_OFFSETS.length) }];

export const mostCellRays = (cell: CellName): number =>
  CLUSTER_OFFSETS.length * CELL_TABLES[cell].rays.nlos.clusters;

function correction({ kFactorDb }: Spreads, of: keyof typeof WITH_DIRECT_PATH): number {
  if (kFactorDb === null) return 1;
  const k = Math.max(kFactorDb, LEAST_CORRECTED_K_DB);
  return sum(WITH_DIRECT_PATH[of].map((term, degree) => term * k ** degree));
}

const directPowerOf = ({ kFactorDb }: Spreads): number =>
  kFactorDb === null ? 0 : 1 / (1 + fromDb(-kFactorDb));

/** Steps 5 and 6. With the direct path, the powers sum to 1 before the weakest are dropped. */
function drawClusters(spreads: Spreads, random: Random): Cluster[] {
  const { clusters, delayScaling, clusterShadowingDb } = spreads.table;
  const meanNs = delayScaling * spreads.delayNs;
  const delays = range(clusters)
    .map(() => -meanNs * Math.log(1 - random.uniform()))
    .sort((a, b) => a - b)
    .map((delay, _, sorted) => delay - sorted[0]);
  const powers = delays.map(
    (delay) =>
      Math.exp((-delay * (delayScaling - 1)) / meanNs) * fromDb(clusterShadowingDb * random.normal()),
  );
  const scale = (1 - directPowerOf(spreads)) / sum(powers);
  const least = Math.max(...powers) * fromDb(WEAKEST_CLUSTER_DB);
  return delays.flatMap((delay, index) =>
    powers[index] >= least || (index === 0 && spreads.kFactorDb !== null)
      ? { delayNs: delay / correction(spreads, 'delay'), power: scale * powers[index] }
      : [],
  );
}

/** Step 7: each cluster's angles from the straight line to the user. A weaker cluster lies farther out. */
function drawAngles(
  spreads: Spreads,
  clusters: readonly Cluster[],
  random: Random,
): Record<'azimuthsDeg' | 'zenithsDeg', number[]> {
  const { table, azimuthDeg, zenithDeg } = spreads;
  const powers = clusters.map(({ power }, index) => power + (index === 0 ? directPowerOf(spreads) : 0));
  const falls = powers.map((power) => Math.log(Math.max(...powers) / power));
  const scattered = (sizesDeg: number[], spreadDeg: number, offsetDeg: number): number[] => {
    const angles = sizesDeg.map(
      (size) => (random.uniform() < 0.5 ? -size : size) + (random.normal() * spreadDeg) / 7,
    );
    // The first cluster lies along the direct path.
    return angles.map((angle) => angle + (spreads.kFactorDb === null ? offsetDeg : -angles[0]));
  };
  const azimuthScale = (2 * azimuthDeg) / 1.4 / (table.azimuthScaling * correction(spreads, 'azimuth'));
  const zenithScale = zenithDeg / (table.zenithScaling * correction(spreads, 'zenith'));
  return {
    azimuthsDeg: scattered(
      falls.map((fall) => azimuthScale * Math.sqrt(fall)),
      azimuthDeg,
      0,
    ),
    zenithsDeg: scattered(
      falls.map((fall) => zenithScale * fall),
      zenithDeg,
      spreads.zenithOffsetDeg,
    ),
  };
}

/** Steps 8 to 10, with the loss. A direct path has no cross-polarized part. */
function drawRays(drop: DroppedUser, random: Random): { paths: DelayedPath[]; xprDb: number[] } {
  const spreads = drawSpreads(drop, random);
  const { table } = spreads;
  const clusters = drawClusters(spreads, random);
  const { azimuthsDeg, zenithsDeg } = drawAngles(spreads, clusters, random);
  const straightZenithDeg = toDegrees(Math.atan2(drop.distanceM, drop.userHeightM - drop.mastHeightM));
  const rayAt = (azimuthDeg: number, zenithDeg: number, powerDb: number, delayNs: number): DelayedPath => ({
    azimuthDeg: wrappedDeg(drop.azimuthDeg + azimuthDeg),
    elevationDeg: 90 - Math.abs(wrappedDeg(straightZenithDeg + zenithDeg)),
    powerDb: powerDb - drop.lossDb,
    phaseDeg: random.uniform(-180, 180),
    delayNs,
  });
  const split = clusters.toSorted((a, b) => b.power - a.power).slice(0, SPLIT_CLUSTERS);
  const scattered = clusters.flatMap((cluster, index) => {
    const powerDb = toDb(cluster.power / CLUSTER_OFFSETS.length);
    return (split.includes(cluster) ? SUB_CLUSTERS : WHOLE_CLUSTER).flatMap(({ delay, rays }) =>
      shuffled(rays, random).map((coupled, ray) =>
        rayAt(
          azimuthsDeg[index] + table.clusterAzimuthSpreadDeg * CLUSTER_OFFSETS[rays[ray]],
          zenithsDeg[index] + spreads.clusterZenithDeg * CLUSTER_OFFSETS[coupled],
          powerDb,
          cluster.delayNs + delay * spreads.clusterDelayNs,
        ),
      ),
    );
  });
  const xprDb = scattered.map(() => table.xprDb[0] + table.xprDb[1] * random.normal());
  if (spreads.kFactorDb === null) return { paths: scattered, xprDb };
  return { paths: [rayAt(0, 0, toDb(directPowerOf(spreads)), 0), ...scattered], xprDb: [Infinity, ...xprDb] };
}

/** The user's paths have their true co-polarized gains, without the element pattern. */
export function drawCellUser(cell: CellSettings, seed: number): User {
  const drop = dropUser(cell, randomStream(seed, 'drop'));
  const { paths, xprDb } = drawRays(drop, randomStream(seed, 'paths'));
  return {
    paths,
    polarization: { xprDb, affectsOnePort: true },
    position: {
      xM: drop.distanceM * cosDeg(drop.azimuthDeg),
      yM: drop.distanceM * sinDeg(drop.azimuthDeg),
      zM: drop.userHeightM,
    },
  };
}
