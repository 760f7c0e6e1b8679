// What there is to choose in one kind of file, as the dialog offers it.

import type { NamedAxes } from './axes.ts';
import type { AxisName, Choice, ColumnRole, Reading } from './reading.ts';

export interface Choices {
  isPathList: boolean;
  /** Each setting that applies, with its value in force, or undefined while that is open. */
  settings: Reading;
  variables: string[];
  /** The ids of the first links, up to MOST_LISTED. */
  links: string[];
  linkCount: number;
  steps: number;
  sides: Choice<'side'>[];
  /** The names of a path list's columns, and the numbers from 1 of those that have each role. */
  fields: string[];
  columns: Partial<Record<ColumnRole, number[]>>;
  axes?: NamedAxes & { choices: AxisName[] };
}

export const MOST_LISTED = 300;

export const NO_CHOICES: Choices = {
  isPathList: false,
  settings: {},
  variables: [],
  links: [],
  linkCount: 0,
  steps: 0,
  sides: [],
  fields: [],
  columns: {},
};
