// A tool's convention: its names, its units and its axes. Names stand without their unit, and match in any letter case.

import type { NameParts } from '../containers/folder.ts';
import type { Node } from '../containers/tree.ts';
import type { Choice, PathReading } from '../reading.ts';
import type { FieldRole } from '../roles.ts';

/**
 * The axes of an array, with blanks between. `path`, `step`, `carrier` and `part` are what they say, a name that ends in
 * `Antenna` counts antennas, and any other counts links.
 */
export type Axes = string;

export type DefaultUnits = Pick<PathReading, 'angleUnit' | 'gainScale' | 'phaseUnit' | 'delayUnit'>;

export interface Tool {
  name: string;
  /** The azimuth and the vertical angle of arrival, then of departure. The vertical angle's name identifies the tool. */
  angles: readonly [string, string, string, string];
  verticalFrom: Choice<'verticalFrom'>;
  /** Others use the same words for an angle from the horizon, so only the very name, in its letter case, is sure. */
  hasMisleadingNames?: boolean;
  /** A name that must be there too, where the angles' names are everyone's. */
  needs?: string;
  /** It is this tool only if the file's parameters name such a ray tracer. */
  tracer?: RegExp;
  /** What sets it apart from others of its name, as a sentence for the description. */
  distinction?: string;
  /** Its angles of arrival point along the direction of travel, and so away from where the path comes from. */
  arrivesAlongTravel?: boolean;
  /** The names that no other tool uses. */
  names?: Readonly<Record<string, FieldRole>>;
  /** The units that hold unless a header says otherwise. */
  defaultUnits: DefaultUnits;
  /** Of the arrays of angles and delays, and of a real gain. */
  pathAxes?: readonly Axes[];
  /** Its powers sum to 1, and its gains are the true ones. */
  hasNormalizedPowers?: boolean;
  /** Its gains hold the pattern of the scene's antennas. */
  includesPattern?: boolean;
  /** Its `mask` is true for the paths that are valid. NumPy's own masks are the other way round. */
  hasMask?: boolean;
  /** Its base stations transmit, so a user's position is a receiver's. */
  mastTransmits?: boolean;
  /** The headings along the last axis of the arrays that it saves without any, by their names. */
  bareTables?: Readonly<Record<string, { headings: readonly string[]; widths: readonly number[] }>>;
  /** Its complex arrays. One with an axis of as many antennas as the panel's is a channel matrix. */
  coefficients?: { names: readonly string[]; axes: readonly Axes[] };
  /** Its matrices whose paths are summed already. They are told by these axes, or else by what is saved with them. */
  responses?: { names: readonly string[]; axes?: readonly Axes[] };
  /** Whether gains with these axes lack exp(−j2π f τ). A table's gains have none. */
  lacksCarrierPhase?: (axes: readonly string[], hasAngles: boolean) => boolean;
  /** Whether the link of this id leads to no user, so that it is no outage if it has no paths. */
  hasNoUser?: (link: string) => boolean;
  /** Which of the links with these ids lead from one base station to another. */
  amongMasts?: (links: readonly string[]) => boolean[];
  /** Its phases are lags, or may be. */
  lags?: 'surely' | 'perhaps';
  /** Of its matrices, where they are known and need saying. */
  elementOrder?: Choice<'elementOrder'>;
  polarisationLayout?: Choice<'polarisationLayout'>;
  /** Reads a text format of its own. Undefined if the file is not one. */
  ownFormat?: (bytes: Uint8Array, start: string, fileName: string) => Node | undefined;
  /** Where it saves a file for each quantity. */
  partsOf?: NameParts;
}
