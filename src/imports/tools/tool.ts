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
  /**
   * Other tools use the same words for an angle from the horizon, so only the exact name, in its letter case, is sure.
   */
  hasMisleadingNames?: boolean;
  /** A further name that the file must have, for a tool whose angles have common names. */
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
  /** The layouts of the arrays of angles, delays and real gains. */
  pathAxes?: readonly Axes[];
  /** Its powers sum to 1, and its gains are the true ones. */
  hasNormalizedPowers?: boolean;
  /** Its gains hold the pattern of the scene's antennas. */
  includesPattern?: boolean;
  /** Its `mask` is true for the paths that are valid. NumPy's own masks are the other way round. */
  hasMask?: boolean;
  /** Its base stations transmit, so a user's position is a receiver's. */
  mastTransmits?: boolean;
  /** For arrays that it saves without headings, by the array's name: the headings along the last axis. */
  bareTables?: Readonly<Record<string, { headings: readonly string[]; widths: readonly number[] }>>;
  /** Its complex arrays. One with an axis of as many antennas as the panel's is a channel matrix. */
  coefficients?: { names: readonly string[]; axes: readonly Axes[] };
  /**
   * Its frequency responses, in which the paths are summed already. They are recognized by these axes, or else by the
   * arrays saved with them.
   */
  responses?: { names: readonly string[]; axes?: readonly Axes[] };
  /** Whether gains with these axes lack exp(−j2π f τ). A table's gains have none. */
  lacksCarrierPhase?: (axes: readonly string[], hasAngles: boolean) => boolean;
  /** Whether the link of this id leads to no user, so that it is no outage if it has no paths. */
  hasNoUser?: (link: string) => boolean;
  /** Which of the links with these ids lead from one base station to another. */
  amongMasts?: (links: readonly string[]) => boolean[];
  /** Its phases are lags, or may be. */
  lags?: 'surely' | 'perhaps';
  /** The orders of its matrices, where they are known and differ from ours or are ambiguous. */
  elementOrder?: Choice<'elementOrder'>;
  polarisationLayout?: Choice<'polarisationLayout'>;
  /** Reads a text format of its own. Undefined if the file is not one. */
  ownFormat?: (bytes: Uint8Array, start: string, fileName: string) => Node | undefined;
  /** Splits its files' names, if it saves a file for each quantity. */
  partsOf?: NameParts;
}
