// A path list as rows, whatever container it came from.

import type { Table } from '../containers/tree.ts';
import type { NamedAxes } from '../axes.ts';
import type { Doubt } from '../doubt.ts';

/** Its cells are in the order of the source's fields. */
export interface SourceRows extends Omit<Table, 'columns' | 'remarks'> {
  /** The doubts are complete once the rows have been scanned. */
  doubts: () => readonly Doubt[];
  /** The axes, if the source is arrays. Its links can then also be chosen by their index from 0. */
  axes?: NamedAxes;
  /** The labels of the gain's axes, where a tool's layout gives them. */
  gainAxes?: readonly string[];
  /** The transmitter's number, where the links' ids leave out the only one. */
  onlyTransmitter?: string;
  /** Whether a link is only there because lists of unequal length were filled up. */
  isPadding?: (link: number) => boolean;
  /** The fields that were to be used, but do not fit the others. */
  misfits?: readonly number[];
  /** Whether the gains are there for each of the panel's two ports, along an axis. */
  hasTwoPorts?: boolean;
}
