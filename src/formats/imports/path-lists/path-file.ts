// A path list as its file holds it, before any convention is applied. Every format's reader gives one.

import type { ImportWarning } from '../reading.ts';
import type { Heading } from './headings.ts';

export interface Link {
  /** `TX,RX`, or the receiver alone, in the file's own numbers. */
  id: string;
  steps: number;
  /** Where a link need not have every step. */
  listedSteps?: readonly number[];
}

export interface Row {
  /** One for each heading: NaN where the file has none. */
  values: readonly number[];
  /** For messages, as in "Line 7". */
  place: string;
}

export interface PathFile {
  headings: readonly Heading[];
  /** At least one. */
  links: readonly Link[];
  /** Where the file labels its steps. */
  stepNames?: readonly string[];
  rows(link: number, step: number): Iterable<Row>;
  warnings: readonly ImportWarning[];
}

export const ONLY_LINK = '0';

export const mostSteps = (links: readonly Link[]): number =>
  links.reduce((most, { steps }) => Math.max(most, steps), 0);
