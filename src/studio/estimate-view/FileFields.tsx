import type { ReactNode } from 'react';
import { refusalOf, requireWhole } from '../../design/input-error.ts';
import { channelIndex } from '../../channels/imported.ts';
import { Button } from '../controls/Button.tsx';
import { NumberField, Refusal } from '../controls/Field.tsx';
import { useNumberForm } from '../controls/use-number-form.ts';
import { openOrigins } from '../shell/open-files.ts';
import { changeChannel, useChannelSettings } from '../stores/channel-store.ts';
import { useFiles } from '../stores/file-store.ts';

/** The seed picks the channel, as it does in a sweep. This is the first that picks a given one. */
function seedFor(count: number, index: number): number {
  let seed = 1;
  while (channelIndex(count, seed) !== index) seed++;
  return seed;
}

/** Which of a file's channels or observations is shown, and the way back to how the file is read. */
export function FileFields(): ReactNode {
  const settings = useChannelSettings();
  const { model, imported, observations, observationIndex, seed } = settings;
  const isObserved = model === 'observed';
  const origin = useFiles(({ origins }) => origins[isObserved ? 'observations' : 'channels']);
  const count = (isObserved ? observations?.vectors.count : imported?.count) ?? 1;
  const { input, refusal } = useNumberForm<'number'>({
    source: settings,
    commit: ({ number = 1 }) =>
      refusalOf(() => requireWhole(number, { min: 1, max: count }, 'The number')) ??
      changeChannel(isObserved ? { observationIndex: number - 1 } : { seed: seedFor(count, number - 1) }),
  });
  return (
    <>
      <div className="flex items-end gap-2">
        {count > 1 && (
          <NumberField
            label={`No. (1 to ${count})`}
            aria-label="Number in the file"
            min={1}
            max={count}
            {...input('number', 1 + (isObserved ? observationIndex : channelIndex(count, seed)))}
          />
        )}
        {origin && <Button onPress={() => void openOrigins([origin])}>Read as…</Button>}
      </div>
      <Refusal {...refusal} />
    </>
  );
}
