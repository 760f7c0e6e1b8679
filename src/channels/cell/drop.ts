// Steps 1 to 3 of 3GPP TR 38.901, section 7.5: where a user stands, and what it loses on the way to the mast.
// The user falls around the middle one of 19 sites, and joins the sector that it hears best through one upright
// element, whatever the design is. All sectors are alike, so it counts as a user of ours.

import type { Random } from '../../numerics/random.ts';
import { cosDeg, sinDeg, toDegrees } from '../../numerics/scalars.ts';
import { elementGainDb } from '../../design/steering.ts';
import { wrappedDeg } from '../paths.ts';
import {
  DB_PER_METRE_INDOORS,
  lineOfSightChance,
  type MastLink,
  pathLossDb,
  SIMPLE_WALLS_BELOW_GHZ,
  STREET_LEVEL_M,
  wallLossDb,
} from './path-loss.ts';
import { CELL_TABLES, type CellName } from './tables.ts';

export interface CellSettings {
  cell: CellName;
  carrierGhz: number;
  /** The distance between neighbouring sites. */
  siteDistanceM: number;
  /** Above the ground. */
  mastHeightM: number;
  indoorShare: number;
  /** The share of the indoor users who are behind high-loss walls. */
  highLossShare: number;
}

/** A user's link to the sector that it has joined. */
export interface DroppedUser extends MastLink {
  /** From the sector's bearing. */
  azimuthDeg: number;
  isIndoors: boolean;
  /** For a user indoors, this is about the path outdoors. */
  isInSight: boolean;
  /** The shadowing's standard normal draw, with which the spreads are correlated. It is positive for a gain. */
  shadow: number;
  /** The path loss, the shadowing and the building, without any antenna. */
  lossDb: number;
}

interface Spot {
  x: number;
  y: number;
}

const RINGS = [0, -1, 1, -2, 2];
/**
 * The sites' places, in units of the site distance, with the middle site first. Each sector faces a neighbouring site.
 */
const SITES: readonly Spot[] = RINGS.flatMap((a) =>
  RINGS.filter((b) => Math.abs(a + b) <= 2).map((b) => ({ x: a + b * cosDeg(60), y: b * sinDeg(60) })),
);
const SECTOR_DEG = 120;
const DEEPEST_INDOORS_M = 25;
const FLOOR_M = 3;

/** A place in units of the site distance. It is uniform over the middle site's hexagon, outside `leastRadius`. */
function drawSpot(leastRadius: number, random: Random): Spot {
  for (;;) {
    const x = random.uniform(-1, 1);
    const y = random.uniform(-1, 1);
    const radius = Math.hypot(x, y);
    if (radius >= leastRadius && SITES.every((site) => Math.hypot(x - site.x, y - site.y) >= radius))
      return { x, y };
  }
}

/** The spot is drawn last, so that a seed gives much the same user whatever the cell's settings. */
export function dropUser(settings: CellSettings, random: Random): DroppedUser {
  const { cell, carrierGhz, siteDistanceM, mastHeightM } = settings;
  const { nearestM, rays } = CELL_TABLES[cell];
  const isIndoors = random.uniform() < settings.indoorShare;
  // A building has 4 to 8 floors.
  const floor = Math.floor(random.uniform() * Math.floor(random.uniform(4, 9)));
  const userHeightM = STREET_LEVEL_M + (isIndoors ? FLOOR_M * floor : 0);
  const wallDb = wallLossDb(
    carrierGhz,
    random.uniform() < settings.highLossShare ? 'high' : 'low',
    random.normal(),
  );
  const ownDepth = Math.min(random.uniform(), random.uniform());
  const draws = SITES.map(() => {
    const depthTowardsSite = random.uniform();
    const depth = carrierGhz < SIMPLE_WALLS_BELOW_GHZ ? depthTowardsSite : ownDepth;
    return {
      depthM: isIndoors ? DEEPEST_INDOORS_M * depth : 0,
      sight: random.uniform(),
      shadow: random.normal(),
    };
  });
  // In a very small cell, a user deep indoors would otherwise find no place.
  const spot = drawSpot(Math.min(0.5, (nearestM + draws[0].depthM) / siteDistanceM), random);

  const offers = SITES.map((site, index) => {
    const { depthM, sight, shadow } = draws[index];
    const distanceM = siteDistanceM * Math.hypot(spot.x - site.x, spot.y - site.y);
    const bearingDeg = toDegrees(Math.atan2(spot.y - site.y, spot.x - site.x));
    const azimuthDeg = wrappedDeg(bearingDeg - SECTOR_DEG * Math.round(bearingDeg / SECTOR_DEG));
    const link = { cell, carrierGhz, mastHeightM, userHeightM, distanceM };
    const isInSight = sight < lineOfSightChance(cell, distanceM - depthM, userHeightM);
    const { shadowingDb } = rays[isIndoors ? 'indoor' : isInSight ? 'los' : 'nlos'];
    const buildingDb = isIndoors ? wallDb + DB_PER_METRE_INDOORS * depthM : 0;
    const lossDb = pathLossDb(link, isInSight) - shadowingDb * shadow + buildingDb;
    const elevationDeg = toDegrees(Math.atan2(userHeightM - mastHeightM, distanceM));
    const heardDb = elementGainDb({ element: 'tr38901' }, azimuthDeg, elevationDeg) - lossDb;
    return { link, azimuthDeg, isInSight, shadow, lossDb, heardDb };
  });
  const { link, azimuthDeg, isInSight, shadow, lossDb } = offers.reduce((best, offer) =>
    offer.heardDb > best.heardDb ? offer : best,
  );
  return { ...link, azimuthDeg, isIndoors, isInSight, shadow, lossDb };
}
