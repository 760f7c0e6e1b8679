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
  'elevation-alias': 'aliases',
  'azimuth-alias': 'aliases',
  'srl-exceeded': 'the SRL',
  'group-too-small': 'a tiny group',
};

export function proxyNotesOf(design: Design): string[] {
  const { warnings } = analysisOf(design);
  if (warnings.length > 0 && isMeasuredBest(design))
    return [
      `Measured best, despite ${listed([...new Set(warnings.map(({ code }) => FAULTS[code]))], 'and')}.`,
    ];
  const fewest = fewestGroupsWithoutAlias(design);
  const notes = warnings.filter(({ code }) => code !== 'elevation-alias').map(({ message }) => message);
  const noAliases =
    fewest === null
      ? 'The aliases are suppressed.'
      : `The aliases are suppressed, which takes G ≥ ${fewest}.`;
  return notes.length === warnings.length ? [...notes, noAliases] : notes;
}
