import type { ReactNode } from 'react';
import { polarizationsOf } from '../../../design/design.ts';
import { AZIMUTH_ALIAS_NOTE } from '../../../estimation/azimuth-aliases.ts';
import { fewChainsNote } from '../../../estimation/fit-check/fit-warning.ts';
import { ESTIMATORS } from '../../../estimation/registry.ts';
import { SelectField } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useDesign, useScenario } from '../../workspace/use-workspace.ts';
import { estimateStore } from '../estimate-store.ts';
import { useChoice, useEstimatorScores } from '../use-estimate.ts';
import { PathRows, PathListing } from './PathListing.tsx';

export function EstimatedPaths(): ReactNode {
  const { chosen, highlighted } = useChoice();
  const score = useEstimatorScores().get(highlighted);
  const design = useDesign();
  const polarizations = polarizationsOf(design.array);
  const { pilots } = useScenario();
  const paths = score?.estimate.paths ?? [];
  const whenEmpty = score?.clusters
    ? 'No distinct path stands out of the clusters.'
    : `No path stands out of the noise. ${fewChainsNote(design, pilots) ?? ''}`.trimEnd();
  return (
    <Panel
      title="Estimated paths"
      heading={polarizations > 1 && pilots === 1 ? 'Estimated paths, stronger port' : undefined}
      className="min-h-0"
      tools={
        chosen.length > 0 && (
          <SelectField
            label="From"
            isInline
            value={highlighted}
            choices={Object.fromEntries(chosen.map((id) => [id, ESTIMATORS[id].title]))}
            onChange={(id) => estimateStore.highlight(id)}
          />
        )
      }
    >
      {paths.length > 0 ? (
        <PathListing className="desk:max-h-none max-h-66">
          <PathRows paths={paths} />
        </PathListing>
      ) : (
        <p className="text-muted border-t pt-2 text-xs">{score ? whenEmpty : 'None yet.'}</p>
      )}
      {paths.some(({ otherAzimuthsDeg }) => otherAzimuthsDeg) && (
        <p className="text-muted text-xs">{AZIMUTH_ALIAS_NOTE}</p>
      )}
    </Panel>
  );
}
