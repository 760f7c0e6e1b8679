/** In place of a column, when none joins or none leaves. */
export const NO_COLUMN = -1;

/** One group's side lobes, for a search. Levels are power ratios. */
export interface GroupCost {
  /** The objective for any set of rising columns. It leaves the tracked set alone. */
  levelOf(columns: readonly number[]): number;
  /** Empties the tracked set. */
  clear(): void;
  /** One column joins the tracked set, and one leaves it. Returns the new level. */
  exchange(joining: number, leaving: number): number;
  /**
   * What annealing lowers, after such an exchange, which is not made: a high power of the side lobes, so
   * that the worst group rules the sum over groups. It may stop counting once it is past the ceiling.
   */
  costAfter(joining: number, leaving: number, ceiling: number): number;
}

/**
 * Sums of multiples of 2⁻³² are exact. So a cost never drifts over millions of exchanges, and mirror
 * images tie in every JavaScript engine, although their sines differ in the last bit.
 */
export const summable = (value: number): number => Math.round(value * 2 ** 32) / 2 ** 32;

export const sizeChange = (joining: number, leaving: number): number =>
  (joining === NO_COLUMN ? 0 : 1) - (leaving === NO_COLUMN ? 0 : 1);

export const COST_EXPONENT = 16;

/** level¹⁶, by squaring, which is far quicker than `**`. */
export function costOf(level: number): number {
  const square = level * level;
  const fourth = square * square;
  const eighth = fourth * fourth;
  return eighth * eighth;
}
