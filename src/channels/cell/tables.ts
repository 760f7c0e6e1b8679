// The figures of 3GPP TR 38.901 V19 for the urban macro (UMa) and the urban micro (UMi) street canyon: tables 7.2-1,
// 7.4.1-1, 7.4.2-1, 7.4.3-2, 7.5-2, 7.5-4 and 7.5-6 to 7.5-8. The angles at the user's end are left out.

/** [a, b, c] stands for a · lg(b + f) + c, with the carrier f in GHz. */
export type CarrierLaw = readonly [a: number, b: number, c: number];
export type Normal = readonly [mean: number, deviation: number];

/** One column of table 7.5-6. */
export interface RayTable {
  /** The law of lg DS, for a delay spread in seconds. */
  lgDelaySpread: Record<'mean' | 'deviation', CarrierLaw>;
  /** The law of lg ASD, for an azimuth spread in degrees. */
  lgAzimuthSpread: Record<'mean' | 'deviation', CarrierLaw>;
  shadowingDb: number;
  kFactorDb: Normal;
  /** The cross-polarization ratio. */
  xprDb: Normal;
  /** The entries below the diagonal, for the shadowing, the K-factor, and the delay, azimuth and zenith spreads. */
  correlation: readonly (readonly number[])[];
  clusters: number;
  /** r_τ */
  delayScaling: number;
  /** ζ */
  clusterShadowingDb: number;
  /** [a, b, c] stands for c_DS = max(a, b − c · lg f). */
  clusterDelaySpreadNs: readonly [a: number, b: number, c: number];
  /** c_ASD */
  clusterAzimuthSpreadDeg: number;
  /** C_φ and C_θ without a direct path, for this number of clusters. */
  azimuthScaling: number;
  zenithScaling: number;
}

interface CellTable {
  title: string;
  siteDistanceM: number;
  mastHeightM: number;
  /** No user stands nearer to a mast, along the ground. */
  nearestM: number;
  /** The laws of table 7.5-6 take a lower carrier for this one. */
  lowestGhz: number;
  /** The terms of the path loss in dB, with and without a line of sight. */
  directLoss: Record<'atOneMetre' | 'slope' | 'bend', number>;
  blockedLoss: Record<'atOneMetre' | 'slope' | 'perGhz' | 'perHeight', number>;
  /** The chance of a line of sight falls off over this distance. */
  directDecayM: number;
  /** The standard deviation of lg ZSD. A user indoors has that of the path outdoors. */
  lgZenithDeviation: Record<'los' | 'nlos', number>;
  rays: Record<'los' | 'nlos' | 'indoor', RayTable>;
}

export const CELL_TABLES = {
  uma: {
    title: 'Urban macro cell (UMa)',
    siteDistanceM: 500,
    mastHeightM: 25,
    nearestM: 35,
    lowestGhz: 6,
    directLoss: { atOneMetre: 28, slope: 22, bend: 9 },
    blockedLoss: { atOneMetre: 13.54, slope: 39.08, perGhz: 20, perHeight: 0.6 },
    directDecayM: 63,
    lgZenithDeviation: { los: 0.4, nlos: 0.49 },
    rays: {
      los: {
        lgDelaySpread: { mean: [-0.0794, 0, -7.067], deviation: [0.026, 0, 0.57] },
        lgAzimuthSpread: { mean: [0, 0, 0.92], deviation: [0, 0, 0.31] },
        shadowingDb: 4,
        kFactorDb: [9, 3.5],
        xprDb: [8, 4],
        correlation: [[0], [-0.4, -0.4], [-0.5, 0, 0.4], [0, 0, -0.2, 0.5]],
        clusters: 12,
        delayScaling: 2.5,
        clusterShadowingDb: 3,
        clusterDelaySpreadNs: [0.25, 6.5622, 3.4084],
        clusterAzimuthSpreadDeg: 3.58,
        azimuthScaling: 1.146,
        zenithScaling: 1.104,
      },
      nlos: {
        lgDelaySpread: { mean: [-0.134, 0, -6.47], deviation: [0, 0, 0.39] },
        lgAzimuthSpread: { mean: [0, 0, 1.09], deviation: [0, 0, 0.44] },
        shadowingDb: 6,
        kFactorDb: [0, 0],
        xprDb: [7, 3],
        correlation: [[0], [-0.4, 0], [-0.6, 0, 0.4], [0, 0, -0.5, 0.5]],
        clusters: 20,
        delayScaling: 2.3,
        clusterShadowingDb: 3,
        clusterDelaySpreadNs: [0.25, 6.5622, 3.4084],
        clusterAzimuthSpreadDeg: 1.8,
        azimuthScaling: 1.289,
        zenithScaling: 1.178,
      },
      indoor: {
        lgDelaySpread: { mean: [0, 0, -6.62], deviation: [0, 0, 0.32] },
        lgAzimuthSpread: { mean: [0, 0, 0.58], deviation: [0, 0, 0.7] },
        shadowingDb: 7,
        kFactorDb: [0, 0],
        xprDb: [9, 5],
        correlation: [[0], [-0.5, 0], [0.2, 0, 0.4], [0, 0, -0.6, -0.2]],
        clusters: 12,
        delayScaling: 2.2,
        clusterShadowingDb: 4,
        clusterDelaySpreadNs: [11, 0, 0],
        clusterAzimuthSpreadDeg: 1.8,
        azimuthScaling: 1.146,
        zenithScaling: 1.104,
      },
    },
  },
  umi: {
    title: 'Urban micro cell (UMi)',
    siteDistanceM: 200,
    mastHeightM: 10,
    nearestM: 10,
    lowestGhz: 2,
    directLoss: { atOneMetre: 32.4, slope: 21, bend: 9.5 },
    blockedLoss: { atOneMetre: 22.4, slope: 35.3, perGhz: 21.3, perHeight: 0.3 },
    directDecayM: 36,
    lgZenithDeviation: { los: 0.35, nlos: 0.35 },
    rays: {
      los: {
        lgDelaySpread: { mean: [-0.18, 1, -7.28], deviation: [0, 0, 0.39] },
        lgAzimuthSpread: { mean: [-0.05, 1, 1.21], deviation: [0.08, 1, 0.29] },
        shadowingDb: 4,
        kFactorDb: [9, 5],
        xprDb: [9, 3],
        correlation: [[0.5], [-0.4, -0.7], [-0.5, -0.2, 0.5], [0, 0, 0, 0.5]],
        clusters: 12,
        delayScaling: 3,
        clusterShadowingDb: 3,
        clusterDelaySpreadNs: [5, 0, 0],
        clusterAzimuthSpreadDeg: 3,
        azimuthScaling: 1.146,
        zenithScaling: 1.104,
      },
      nlos: {
        lgDelaySpread: { mean: [-0.22, 1, -6.87], deviation: [0.19, 1, 0.22] },
        lgAzimuthSpread: { mean: [-0.24, 1, 1.54], deviation: [0.1, 1, 0.33] },
        shadowingDb: 7.82,
        kFactorDb: [0, 0],
        xprDb: [8, 3],
        correlation: [[0], [-0.7, 0], [0, 0, 0], [0, 0, -0.5, 0.5]],
        clusters: 19,
        delayScaling: 2.1,
        clusterShadowingDb: 3,
        clusterDelaySpreadNs: [11, 0, 0],
        clusterAzimuthSpreadDeg: 10,
        azimuthScaling: 1.273,
        zenithScaling: 1.184,
      },
      indoor: {
        lgDelaySpread: { mean: [0, 0, -6.62], deviation: [0, 0, 0.32] },
        lgAzimuthSpread: { mean: [0, 0, 1.25], deviation: [0, 0, 0.42] },
        shadowingDb: 7,
        kFactorDb: [0, 0],
        xprDb: [9, 5],
        correlation: [[0], [-0.5, 0], [0.2, 0, 0.4], [0, 0, -0.6, -0.2]],
        clusters: 12,
        delayScaling: 2.2,
        clusterShadowingDb: 4,
        clusterDelaySpreadNs: [11, 0, 0],
        clusterAzimuthSpreadDeg: 5,
        azimuthScaling: 1.146,
        zenithScaling: 1.104,
      },
    },
  },
} satisfies Record<string, CellTable>;

export type CellName = keyof typeof CELL_TABLES;

/** Each wall is part glass and part concrete. A material's loss in dB is [a, b], which stands for a + b · f. */
export const WALLS = {
  low: { glassShare: 0.3, glassDb: [2, 0.2], concreteDb: [5, 4], deviationDb: 4.4 },
  high: { glassShare: 0.7, glassDb: [25.4, 0.11], concreteDb: [5, 4], deviationDb: 6.5 },
} as const;

/** For each of a split cluster's three parts, its delay in units of c_DS and its rays, from 0 (table 7.5-5). */
export const SUB_CLUSTERS = [
  { delay: 0, rays: [0, 1, 2, 3, 4, 5, 6, 7, 18, 19] },
  { delay: 1.28, rays: [8, 9, 10, 11, 16, 17] },
  { delay: 2.56, rays: [12, 13, 14, 15] },
];
