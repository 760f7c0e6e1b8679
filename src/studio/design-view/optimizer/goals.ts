import type { Goal } from '../../workspace/optimizer-settings.ts';

export const GOAL_NAMES: Record<Goal, string> = {
  nmse: 'Lowest error',
  loss: 'Lowest beamforming loss',
  isl: "Lowest ISL (the paper's)",
  psl: 'Lowest PSL',
};

export const ABOUT_GOALS: Record<Goal, string> = {
  nmse: 'Finds the design that estimates the scenario’s channels best, with the hardware as it is. Paired trials decide, and your design changes only if the new one measures better.',
  loss: 'Finds the design whose estimates serve the scenario’s users best: their mean gain falls least short of perfect knowledge. Your design changes only if the new one measures better on other users.',
  isl: 'Finds the grouping with the lowest mean side lobe in its worst group, within the SRL limits. At its very lowest, the ISL gives worse channel estimates than a random grouping.',
  psl: 'Finds the grouping with the lowest peak side lobe in its worst group, within the SRL limits. That lobe is what makes two azimuths look alike.',
};
