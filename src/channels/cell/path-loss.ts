// Section 7.4 of 3GPP TR 38.901: the chance of a line of sight, the path loss and the loss of a building's wall.
// The surroundings are 1 m high for every user, which leaves out note 1 of table 7.4.1-1.

import { fromDb, toDb } from '../../numerics/scalars.ts';
import { CELL_TABLES, type CellName, WALLS } from './tables.ts';

/** The geometry and the carrier of the link between a mast and a user. */
export interface MastLink {
  cell: CellName;
  carrierGhz: number;
  mastHeightM: number;
  userHeightM: number;
  /** Along the ground. */
  distanceM: number;
}

export const STREET_LEVEL_M = 1.5;
/** Below this carrier, table 7.4.3-3 takes the place of table 7.4.3-2. */
export const SIMPLE_WALLS_BELOW_GHZ = 6;
/** Inside a building. */
export const DB_PER_METRE_INDOORS = 0.5;

const METRES_PER_NS = 0.299792458;
const ALWAYS_IN_SIGHT_M = 18;

/** Table 7.4.2-1, for the part of the distance that lies outdoors. */
export function lineOfSightChance(cell: CellName, outdoorM: number, userHeightM: number): number {
  if (outdoorM <= ALWAYS_IN_SIGHT_M) return 1;
  const near = ALWAYS_IN_SIGHT_M / outdoorM;
  const atStreet = near + Math.exp(-outdoorM / CELL_TABLES[cell].directDecayM) * (1 - near);
  if (cell === 'umi') return atStreet;
  const height = (Math.max(userHeightM - 13, 0) / 10) ** 1.5;
  return atStreet * (1 + height * 1.25 * (outdoorM / 100) ** 3 * Math.exp(-outdoorM / 150));
}

/** Table 7.4.1-1, without shadowing. */
export function pathLossDb(
  { cell, carrierGhz, mastHeightM, userHeightM, distanceM }: MastLink,
  isInSight: boolean,
): number {
  const { directLoss, blockedLoss } = CELL_TABLES[cell];
  const dropM = mastHeightM - userHeightM;
  const lgSlant = Math.log10(Math.hypot(distanceM, dropM));
  const lgCarrier = Math.log10(carrierGhz);
  const breakpointM = (4 * (mastHeightM - 1) * (userHeightM - 1) * carrierGhz) / METRES_PER_NS;
  const overDistance =
    distanceM < breakpointM
      ? directLoss.slope * lgSlant
      : 40 * lgSlant - directLoss.bend * Math.log10(breakpointM ** 2 + dropM ** 2);
  const direct = directLoss.atOneMetre + 20 * lgCarrier + overDistance;
  const blocked =
    blockedLoss.atOneMetre +
    blockedLoss.slope * lgSlant +
    blockedLoss.perGhz * lgCarrier -
    blockedLoss.perHeight * (userHeightM - STREET_LEVEL_M);
  return isInSight ? direct : Math.max(direct, blocked);
}

/** Tables 7.4.3-2 and 7.4.3-3, for the outer wall alone. `scatter` is a standard normal draw. */
export function wallLossDb(carrierGhz: number, wall: keyof typeof WALLS, scatter: number): number {
  if (carrierGhz < SIMPLE_WALLS_BELOW_GHZ) return 20;
  const { glassShare, glassDb, concreteDb, deviationDb } = WALLS[wall];
  const passed = ([a, b]: readonly [number, number]): number => fromDb(-(a + b * carrierGhz));
  // The 5 dB are for a wave that meets the wall at a slant.
  return (
    5 - toDb(glassShare * passed(glassDb) + (1 - glassShare) * passed(concreteDb)) + deviationDb * scatter
  );
}
