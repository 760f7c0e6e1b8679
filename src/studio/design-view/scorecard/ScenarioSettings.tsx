import { SlidersHorizontal } from 'lucide-react';
import { memo, type ReactNode } from 'react';
import { DialogTrigger } from 'react-aria-components';
import { ESTIMATOR_IDS, ESTIMATORS } from '../../../estimation/registry.ts';
import { Button } from '../../controls/Button.tsx';
import { ChannelField } from '../../controls/ChannelField.tsx';
import { NumberField, Refusal, SelectField } from '../../controls/Field.tsx';
import { Flyout } from '../../controls/Flyout.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { changeLiveScenario, useLiveScenario } from '../../stores/live-store.ts';

type NumberKey = 'snrDb' | 'paths' | 'phaseErrorDeg' | 'gainErrorDb';

function Fields(): ReactNode {
  const scenario = useLiveScenario();
  const { input, refusal } = useNumberForm<NumberKey>({ source: scenario, commit: changeLiveScenario });
  return (
    <div className="grid grid-cols-2 gap-2">
      <SelectField
        label="Estimator"
        value={scenario.estimator}
        choices={Object.fromEntries(ESTIMATOR_IDS.map((id) => [id, ESTIMATORS[id].title]))}
        onChange={(estimator) => changeLiveScenario({ estimator })}
      />
      <ChannelField value={scenario.channel} onChange={(channel) => changeLiveScenario({ channel })} />
      <NumberField label="SNR per antenna (dB)" step={5} {...input('snrDb', scenario.snrDb)} />
      <NumberField
        label="Paths"
        disabled={scenario.channel !== 'sparse'}
        {...input('paths', scenario.paths)}
      />
      <NumberField label="Phase error (° rms)" {...input('phaseErrorDeg', scenario.phaseErrorDeg)} />
      <NumberField label="Gain error (dB rms)" step={0.1} {...input('gainErrorDb', scenario.gainErrorDb)} />
      <Refusal {...refusal} />
    </div>
  );
}

/** It opens below the NMSE, which stays in sight. */
export const ScenarioSettings = memo(function ScenarioSettings(): ReactNode {
  return (
    <DialogTrigger>
      <Button look="small" icon={SlidersHorizontal}>
        Scenario
      </Button>
      <Flyout title="Scenario of the live NMSE" placement="bottom" offset={62} className="w-80">
        <Fields />
        <p className="text-muted text-xs">
          The two errors are each element’s calibration. They are drawn for each trial, and the estimator does
          not know them.
        </p>
      </Flyout>
    </DialogTrigger>
  );
});
