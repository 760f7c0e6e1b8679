// The departure side of 3GPP TR 38.901, tables 7.7.1-1 to 7.7.1-5, and the ray offsets of table 7.5-3.

export interface CdlTable {
  /** c_ASD */
  azimuthSpreadDeg: number;
  /** c_ZSD */
  zenithSpreadDeg: number;
  /** The first cluster is then a single, specular ray. */
  hasDirectPath: boolean;
  /** One for each cluster, in the standard's order. */
  powersDb: readonly number[];
  azimuthsDeg: readonly number[];
  zenithsDeg: readonly number[];
}

/** For a spread of 1°. Each stands for two rays, one on either side. */
export const RAY_OFFSETS = [0.0447, 0.1413, 0.2492, 0.3715, 0.5129, 0.6797, 0.8844, 1.1481, 1.5195, 2.1551];

export const CDL_TABLES = {
  'cdl-a': {
    azimuthSpreadDeg: 5,
    zenithSpreadDeg: 3,
    hasDirectPath: false,
    powersDb: [
      -13.4, 0, -2.2, -4, -6, -8.2, -9.9, -10.5, -7.5, -15.9, -6.6, -16.7, -12.4, -15.2, -10.8, -11.3, -12.7,
      -16.2, -18.3, -18.9, -16.6, -19.9, -29.7,
    ],
    azimuthsDeg: [
      -178.1, -4.2, -4.2, -4.2, 90.2, 90.2, 90.2, 121.5, -81.7, 158.4, -83, 134.8, -153, -172, -129.9, -136,
      165.4, 148.4, 132.7, -118.6, -154.1, 126.5, -56.2,
    ],
    zenithsDeg: [
      50.2, 93.2, 93.2, 93.2, 122, 122, 122, 150.2, 55.2, 26.4, 126.4, 171.6, 151.4, 157.2, 47.2, 40.4, 43.3,
      161.8, 10.8, 16.7, 171.7, 22.7, 144.9,
    ],
  },
  'cdl-b': {
    azimuthSpreadDeg: 10,
    zenithSpreadDeg: 3,
    hasDirectPath: false,
    powersDb: [
      0, -2.2, -4, -3.2, -9.8, -1.2, -3.4, -5.2, -7.6, -3, -8.9, -9, -4.8, -5.7, -7.5, -1.9, -7.6, -12.2,
      -9.8, -11.4, -14.9, -9.2, -11.3,
    ],
    azimuthsDeg: [
      9.3, 9.3, 9.3, -34.1, -65.4, -11.4, -11.4, -11.4, -67.2, 52.5, -72, 74.3, -52.2, -50.5, 61.4, 30.6,
      -72.5, -90.6, -77.6, -82.6, -103.6, 75.6, -77.6,
    ],
    zenithsDeg: [
      105.8, 105.8, 105.8, 115.3, 119.3, 103.2, 103.2, 103.2, 118.2, 102, 100.4, 98.3, 103.4, 102.5, 101.4,
      103, 100, 115.2, 100.5, 119.6, 118.7, 117.8, 115.7,
    ],
  },
  'cdl-c': {
    azimuthSpreadDeg: 2,
    zenithSpreadDeg: 3,
    hasDirectPath: false,
    powersDb: [
      -4.4, -1.2, -3.5, -5.2, -2.5, 0, -2.2, -3.9, -7.4, -7.1, -10.7, -11.1, -5.1, -6.8, -8.7, -13.2, -13.9,
      -13.9, -15.8, -17.1, -16, -15.7, -21.6, -22.8,
    ],
    azimuthsDeg: [
      -46.6, -22.8, -22.8, -22.8, -40.7, 0.3, 0.3, 0.3, 73.1, -64.5, 80.2, -97.1, -55.3, -64.3, -78.5, 102.7,
      99.2, 88.8, -101.9, 92.2, 93.3, 106.6, 119.5, -123.8,
    ],
    zenithsDeg: [
      97.2, 98.6, 98.6, 98.6, 100.6, 99.2, 99.2, 99.2, 105.2, 95.3, 106.1, 93.5, 103.7, 104.2, 93, 104.2,
      94.9, 93.1, 92.2, 106.7, 93, 92.9, 105.2, 107.8,
    ],
  },
  'cdl-d': {
    azimuthSpreadDeg: 5,
    zenithSpreadDeg: 3,
    hasDirectPath: true,
    powersDb: [-0.2, -13.5, -18.8, -21, -22.8, -17.9, -20.1, -21.9, -22.9, -27.8, -23.6, -24.8, -30, -27.7],
    azimuthsDeg: [0, 0, 89.2, 89.2, 89.2, 13, 13, 13, 34.6, -64.5, -32.9, 52.6, -132.1, 77.2],
    zenithsDeg: [98.5, 98.5, 85.5, 85.5, 85.5, 97.5, 97.5, 97.5, 98.5, 88.4, 91.3, 103.8, 80.3, 86.5],
  },
  'cdl-e': {
    azimuthSpreadDeg: 5,
    zenithSpreadDeg: 3,
    hasDirectPath: true,
    powersDb: [
      -0.03, -22.03, -15.8, -18.1, -19.8, -22.9, -22.4, -18.6, -20.8, -22.6, -22.3, -25.6, -20.2, -29.8,
      -29.2,
    ],
    azimuthsDeg: [0, 0, 57.5, 57.5, 57.5, -20.1, 16.2, 9.3, 9.3, 9.3, 19, 32.7, 0.5, 55.9, 57.6],
    zenithsDeg: [
      99.6, 99.6, 104.2, 104.2, 104.2, 99.4, 100.8, 98.8, 98.8, 98.8, 100.8, 96.4, 98.9, 95.6, 104.6,
    ],
  },
} satisfies Record<string, CdlTable>;
