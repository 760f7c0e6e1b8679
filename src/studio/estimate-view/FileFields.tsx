import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { refusalOf, requireWhole } from '../../design/input-error.ts';
import { withCommas } from '../../design/wording.ts';
import { channelIndex } from '../../channels/imported.ts';
import { modelOf } from '../../scenario/channel-models.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { COUNT } from '../controls/spin-button.ts';
import { useNumberForm } from '../controls/use-number-form.ts';
import { Warnings } from '../controls/Warnings.tsx';
import { readOtherwise } from '../import-dialog/read-files.ts';
import { fileStore, observedFile } from '../workspace/file-store.ts';
import { shownObservation } from './estimate-input.ts';
import { estimateStore } from './estimate-store.ts';
import { useSituation } from './use-estimate.ts';

/** The first seed that picks the channel at this index. A seed picks a channel here as it does in a sweep. */
function seedFor(count: number, index: number): number {
  let seed = 1;
  while (channelIndex(count, seed) !== index) seed++;
  return seed;
}

/** Chooses which of a file's channels or observations is shown, and how observations are read. */
export function FileFields(): ReactNode {
  const situation = useSituation();
  const { scenario, observations, seed } = situation;
  const observed = useStore(fileStore, observedFile);
  const count = observations?.vectors.count ?? modelOf(scenario.channel).file?.count ?? 1;
  const bounds = { min: 1, max: count };
  const check = ({ number = 1 }): string | null =>
    refusalOf(() => requireWhole(number, bounds, 'The number'));
  const { input, refusal } = useNumberForm<'number'>({
    values: { number: 1 + (observations ? shownObservation(situation) : channelIndex(count, seed)) },
    check,
    commit: ({ number = 1 }) =>
      check({ number }) ??
      estimateStore.changeDraw(
        observations ? { observationIndex: number - 1 } : { seed: seedFor(count, number - 1) },
      ),
  });
  return (
    <>
      {count > 1 && (
        <NumberField
          label={`Number in the file (1 to ${withCommas(count)})`}
          aria-label="Number in the file"
          {...input('number', { ...COUNT, bounds })}
        />
      )}
      {observed && <Button onPress={() => readOtherwise(observed)}>Read as…</Button>}
      {observed && (
        <ul className="col-span-full grid gap-1 text-xs empty:hidden">
          <Warnings warnings={observed.warnings} />
        </ul>
      )}
      <Refusal {...refusal} />
    </>
  );
}
