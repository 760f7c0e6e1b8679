import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import type { Design } from '../../../design/design.ts';
import { counted } from '../../../design/wording.ts';
import type { Objective } from '../../../grouping/problem.ts';
import { annealingSteps, edaSettings, type Method } from '../../../grouping/settings.ts';
import { NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import type { NumberForm } from '../../controls/use-number-form.ts';
import { changeSettings, optimizerStore } from './optimizer-store.ts';

export type SearchKey = 'effort' | 'seed' | 'population' | 'selected' | 'generations';

const METHOD_NAMES: Record<Method, string> = { eda: 'EDA', anneal: 'Annealing' };
const OBJECTIVE_NAMES: Record<Objective, string> = { isl: 'ISL', psl: 'PSL' };

const ABOUT: Record<Method | Objective, string> = {
  eda: 'The paper’s method: it samples groupings, and learns from the best.',
  anneal: 'Moves and swaps columns ever more strictly, and finds lower side lobes than the EDA.',
  isl: 'The mean side lobe, as in the paper. At its very lowest it estimates channels worse.',
  psl: 'The highest side lobe, which is what makes two azimuths look alike.',
};

function Explained({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-[6rem_1fr] items-end gap-2.5">
      {children}
      <p className="text-muted flex min-h-7 items-center text-xs">{text}</p>
    </div>
  );
}

interface SearchFieldsProps {
  design: Design;
  form: NumberForm<SearchKey>;
  slackForm: NumberForm<'srlSlack'>;
}

export function SearchFields({ design, form: { input, refusal }, slackForm }: SearchFieldsProps): ReactNode {
  const settings = useStore(optimizerStore, (state) => state.settings);
  const { method, objective, effort, seed } = settings;
  const { population, selected, generations } = edaSettings(design, settings);
  const work =
    method === 'eda'
      ? counted(population * generations, 'sample')
      : counted(annealingSteps(design, objective, effort), 'step');
  return (
    <div className="grid gap-2.5">
      <Explained text={ABOUT[method]}>
        <SelectField
          label="Method"
          value={method}
          choices={METHOD_NAMES}
          onChange={(chosen) => changeSettings({ method: chosen })}
        />
      </Explained>
      <Explained text={ABOUT[objective]}>
        <SelectField
          label="Objective"
          value={objective}
          choices={OBJECTIVE_NAMES}
          onChange={(chosen) => changeSettings({ objective: chosen })}
        />
      </Explained>
      <Explained text="No group may resolve azimuth more coarsely than this many times a random grouping’s SRL.">
        <NumberField
          label="SRL slack"
          step={0.05}
          {...slackForm.input('srlSlack', design.constraints.srlSlack)}
        />
      </Explained>
      <Refusal {...slackForm.refusal} />
      <Explained text="A seed gives the same grouping here and on the command line.">
        <NumberField label="Seed" {...input('seed', seed)} />
      </Explained>
      <Explained text={`Multiplies the length of the search, which is now ${work}.`}>
        <NumberField label="Effort (×)" {...input('effort', effort)} />
      </Explained>
      {method === 'eda' && (
        <div className="grid grid-cols-3 gap-x-2 gap-y-1">
          <NumberField label="Population" step={100} {...input('population', population)} />
          <NumberField label="Selected" step={10} {...input('selected', selected)} />
          <NumberField label="Generations" step={10} {...input('generations', generations)} />
          <p className="text-muted col-span-full text-xs">
            Each generation learns from the selected of its population. A new effort resets them.
          </p>
        </div>
      )}
      <Refusal {...refusal} />
    </div>
  );
}
