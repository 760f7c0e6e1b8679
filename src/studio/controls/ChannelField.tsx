import type { ReactNode } from 'react';
import { type Channel, CHANNEL_NAMES, channelKey } from '../../experiments/plan.ts';
import { useFiles } from '../stores/file-store.ts';
import { channelTitle } from '../titles.ts';
import { SelectField } from './Field.tsx';

/** The models, the imported file, and the file of an earlier run while that is the value. */
export function ChannelField({
  value,
  onChange,
}: {
  value: Channel;
  onChange: (channel: Channel) => void;
}): ReactNode {
  const imported = useFiles(({ channels }) => channels) ?? value;
  // A key of digits alone would be listed first.
  const keyOf = (channel: Channel): string =>
    typeof channel === 'string' ? channel : `file ${channelKey(channel)}`;
  const offers = new Map([...CHANNEL_NAMES, value, imported].map((channel) => [keyOf(channel), channel]));
  return (
    <SelectField
      label="Channel"
      value={keyOf(value)}
      choices={Object.fromEntries([...offers].map(([key, channel]) => [key, channelTitle(channel)]))}
      onChange={(key) => onChange(offers.get(key) ?? value)}
    />
  );
}
