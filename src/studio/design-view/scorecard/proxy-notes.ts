import type { Design } from '../../../design/design.ts';
import { listed } from '../../../design/wording.ts';
import { fewestGroupsWithoutAlias } from '../../../metrics/aliases.ts';
import type { DesignWarning } from '../../../metrics/warnings.ts';
import { analysisOf } from '../../workspace/analysis-cache.ts';

/** Trials that chose the design have weighed its faults already. */
const isMeasuredBest = ({ optimization }: Design): boolean => optimization?.objective === 'nmse';

export const aliasWarningOf = (design: Design): string | undefined =>
  isMeasuredBest(design)
    ? undefined
    : analysisOf(design).warnings.find(({ code }) => code === 'elevation-alias')?.message;

const FAULTS: Record<DesignWarning['code'], string> = {
  'elevation-alias': 'elevation aliases',
  'azimuth-alias': 'azimuth aliases',
  'srl-exceeded': 'an SRL over its limit',
  'group-too-small': 'a tiny group',
};

/** What the proxies hold against a design, in a few words each. */
export const faultsOf = (design: Design): string[] => [
  ...new Set(analysisOf(design).warnings.map(({ code }) => FAULTS[code])),
];

export function proxyNotesOf(design: Design): string[] {
  const { warnings } = analysisOf(design);
  if (warnings.length > 0 && isMeasuredBest(design))
    return [`Optimize chose this by its measured error, so it accepted ${listed(faultsOf(design), 'and')}.`];
  const fewest = fewestGroupsWithoutAlias(design);
  const notes = warnings.filter(({ code }) => code !== 'elevation-alias').map(({ message }) => message);
  const noAliases =
    fewest === null || fewest === 1
      ? 'Elevation aliases are suppressed.'
      : `Elevation aliases are suppressed, which takes G ≥ ${fewest}.`;
  return notes.length === warnings.length ? [...notes, noAliases] : notes;
}
