import type { Goal } from './settings-store.ts';

export const GOAL_NAMES: Record<Goal, string> = {
  nmse: 'Lowest error',
  isl: "Lowest ISL (the paper's)",
  psl: 'Lowest PSL',
};

export const ABOUT_GOALS: Record<Goal, string> = {
  nmse: 'Finds the design that estimates the scenario’s channels best, with the hardware as it is. Paired trials decide, and your design changes only if the new one measures better.',
  isl: 'Finds the grouping with the lowest mean side lobe in its worst group, within the SRL limits. At its very lowest, the ISL gives worse channel estimates than a random grouping.',
  psl: 'Finds the grouping with the lowest peak side lobe in its worst group, within the SRL limits. That lobe is what makes two azimuths look alike.',
};
