// What 3GPP TR 38.901, section 7.8.2, calibrates: at 6 GHz and with half of the walls high-loss, the 5th, 50th and 95th
// percentiles of the coupling loss and of the rms spreads at the base station.

/** `numpy` is from a second implementation in NumPy, on 10,000 users. docs/results.md names 3GPP's sources. */
export const CALIBRATION = {
  uma: {
    numpy: {
      couplingLossDb: [93.5, 122, 151.9],
      delayNs: [38, 178, 712],
      azimuthDeg: [1.8, 5.8, 60],
      zenithDeg: [0.22, 1.88, 13.9],
    },
    '3GPP': {
      couplingLossDb: [93.5, 122.9, 151.4],
      delayNs: [42, 189, 748],
      azimuthDeg: [2.4, 8.3, 42],
      zenithDeg: [0.2, 1.8, 12.7],
    },
  },
  umi: {
    numpy: {
      couplingLossDb: [83, 110, 137.2],
      delayNs: [19, 145, 590],
      azimuthDeg: [5.9, 20.1, 81],
      zenithDeg: [0.29, 0.89, 4.5],
    },
    '3GPP': {
      couplingLossDb: [82.3, 109.6, 135.7],
      delayNs: [22, 156, 623],
      azimuthDeg: [6, 19.8, 79],
      zenithDeg: [0.3, 0.9, 4.7],
    },
  },
};

const RADIANS = Math.PI / 180;

/** Table 7.3-1. */
const elementGain = ({ azimuthDeg, elevationDeg }) =>
  10 ** ((8 - Math.min(30, 12 * (azimuthDeg / 65) ** 2 + 12 * (elevationDeg / 65) ** 2)) / 10);

/** Of paths at two crossed isotropic ports. Their mean power is what one port gets of two crossed antennas. */
function figuresOf(paths) {
  const powers = paths.map(({ powerDb }) => 10 ** (powerDb / 10));
  const total = powers.reduce((a, b) => a + b);
  const meanOf = (value) => paths.reduce((sum, path, k) => sum + powers[k] * value(path), 0) / total;
  const spreadOf = (value) => Math.sqrt(Math.max(0, meanOf((path) => value(path) ** 2) - meanOf(value) ** 2));
  const angleSpreadOf = (key) => {
    const [sine, cosine] = [Math.sin, Math.cos].map((part) => meanOf((path) => part(RADIANS * path[key])));
    const middleDeg = Math.atan2(sine, cosine) / RADIANS;
    return spreadOf((path) => ((path[key] - middleDeg + 540) % 360) - 180);
  };
  const gain = meanOf(elementGain);
  return {
    couplingLossDb: -10 * Math.log10(total * gain),
    delayNs: spreadOf(({ delayNs }) => delayNs),
    azimuthDeg: angleSpreadOf('azimuthDeg'),
    zenithDeg: angleSpreadOf('elevationDeg'),
  };
}

export const CALIBRATED_CELL = { carrierGhz: 6, highLossShare: 0.5, pilots: 1 };

/** The three percentiles of each figure, over the users of 10,000 seeds. */
export function calibrationOf(pathsOf) {
  const figures = Array.from({ length: 10_000 }, (_, seed) => figuresOf(pathsOf(seed)));
  return Object.fromEntries(
    Object.keys(figures[0]).map((key) => {
      const sorted = figures.map((each) => each[key]).sort((a, b) => a - b);
      return [key, [0.05, 0.5, 0.95].map((share) => sorted[Math.floor(share * sorted.length)])];
    }),
  );
}
