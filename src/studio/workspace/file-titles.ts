// Titles that tell files of one name apart, in a list of them.

import type { ChannelLabel } from '../../channels/imported.ts';
import { type Channel, modelOf } from '../../scenario/channel-models.ts';
import { fromRecord } from '../../imports/reading.ts';
import { describeReading } from './reading-words.ts';

type Named = Pick<ChannelLabel, 'name'> & Partial<Pick<ChannelLabel, 'reading'>>;

const phrasesOf = ({ reading = {} }: Named): string[] => describeReading(fromRecord(reading));

/** It says where this one is read otherwise than its namesakes, or else which of them it is. */
export function fileTitle(file: Named, files: readonly Named[]): string {
  const namesakes = [...new Set(files)].filter(({ name }) => name === file.name);
  if (namesakes.length < 2) return file.name;
  const isShared = (phrase: string): boolean => namesakes.every((each) => phrasesOf(each).includes(phrase));
  const alike = namesakes.filter((other) => String(phrasesOf(other)) === String(phrasesOf(file)));
  const marks = [
    ...phrasesOf(file).filter((phrase) => !isShared(phrase)),
    ...(alike.length > 1 ? [`${alike.indexOf(file) + 1} of ${alike.length}`] : []),
  ];
  return marks.length > 0 ? `${file.name} (${marks.join(', ')})` : file.name;
}

export function titleAmong(channel: Channel, others: readonly Channel[]): string {
  const { file, title } = modelOf(channel);
  if (!file) return title;
  return fileTitle(
    file,
    others.flatMap((other) => modelOf(other).file ?? []),
  );
}
