// A tool's convention: its names, its units and its axes. Names stand without their unit, and match in any letter case.

import type { NameParts } from '../containers/folder.ts';
import type { Node } from '../containers/tree.ts';
import type { Choice, PathReading } from '../reading.ts';
import type { FieldRole } from '../roles.ts';

/**
 * The axes of an array, with blanks between. `path`, `step` and `part` are what they say, a name that ends in
 * `Antenna` counts antennas, and any other counts links.
 */
export type Axes = string;

export type Habits = Pick<PathReading, 'angleUnit' | 'gainScale' | 'phaseUnit' | 'delayUnit'>;

export interface Tool {
  name: string;
  /** The azimuth and the vertical angle of arrival, then of departure. The vertical angle's name identifies the tool. */
  angles: readonly [string, string, string, string];
  verticalFrom: Choice<'verticalFrom'>;
  /** Others use the same words for an angle from the horizon, so only the very name, in its letter case, is sure. */
  hasMisleadingNames?: boolean;
  /** A name that must be there too, where the angles' names are everyone's. */
  needs?: string;
  /** The names that no other tool uses. */
  names?: Readonly<Record<string, FieldRole>>;
  /** The units that hold unless a header says otherwise. */
  habits: Habits;
  /** Of the arrays of angles and delays, and of a real gain. */
  pathAxes?: readonly Axes[];
  /** Its names for an array that says which paths are valid. */
  validity?: readonly string[];
  /** The headings of the matrices that it saves without any, by their names. */
  bareTables?: Readonly<Record<string, readonly string[]>>;
  /** Its complex arrays. One with an axis of as many antennas as the panel's is a channel matrix. */
  coefficients?: { names: readonly string[]; axes: readonly Axes[] };
  /** Whether gains with these axes lack exp(−j2π f τ). A table's gains have none. */
  lacksCarrierPhase?: (axes: readonly string[], hasAngles: boolean) => boolean;
  /** Whether the link of this id leads to no user, so that it is no outage if it has no paths. */
  hasNoUser?: (link: string) => boolean;
  /** Its phases may be lags. */
  hasDoubtfulSign?: boolean;
  /** Where they are not our defaults. */
  elementOrder?: Choice<'elementOrder'>;
  polarisationLayout?: Choice<'polarisationLayout'>;
  /** Reads a text format of its own. Undefined if the file is not one. */
  ownFormat?: (bytes: Uint8Array, start: string, fileName: string) => Node | undefined;
  /** Where it saves a file for each quantity. */
  partsOf?: NameParts;
}
