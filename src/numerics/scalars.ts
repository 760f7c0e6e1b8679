export const toRadians = (degrees: number): number => (degrees * Math.PI) / 180;
export const toDegrees = (radians: number): number => (radians * 180) / Math.PI;
export const sinDeg = (degrees: number): number => Math.sin(toRadians(degrees));
export const cosDeg = (degrees: number): number => Math.cos(toRadians(degrees));
export const asinDeg = (sine: number): number => toDegrees(Math.asin(clamp(sine, -1, 1)));

/** A power ratio in decibels. */
export const toDb = (ratio: number): number => 10 * Math.log10(ratio);
export const fromDb = (db: number): number => 10 ** (db / 10);

/** The greatest common divisor. */
export const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** 0, 1, …, count − 1 */
export function range(count: number): number[] {
  // Array.from takes ten times as long.
  const indices: number[] = [];
  while (indices.length + 1 <= count) indices.push(indices.length);
  return indices;
}

/** Two or more evenly spaced values, both ends included. */
export function linspace(from: number, to: number, count: number): number[] {
  return range(count).map((index) => from + ((to - from) * index) / (count - 1));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** For each value, its sum with all those before it. */
export function runningSums(values: readonly number[]): number[] {
  const sums: number[] = [];
  for (const value of values) sums.push((sums.at(-1) ?? 0) + value);
  return sums;
}

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The first, where several are equal. */
export const indexOfMost = (values: readonly number[]): number =>
  values.reduce((best, value, index) => (value > values[best] ? index : best), 0);
