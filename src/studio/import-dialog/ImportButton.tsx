import type { ComponentProps, ReactNode } from 'react';
import { FileTrigger } from 'react-aria-components';
import type { ImportedChannels } from '../../channels/imported.ts';
import { Button } from '../controls/Button.tsx';
import { chosenFiles, importFiles, originOf } from './read-files.ts';

interface ImportButtonProps extends ComponentProps<typeof Button> {
  /** The file is read as this one was, whatever it is called now. */
  like?: ImportedChannels;
  onChosen?: () => void;
}

export function ImportButton({ like, onChosen, ...button }: ImportButtonProps): ReactNode {
  const choose = (files: FileList | null): void => {
    if (!files?.length) return;
    void importFiles(chosenFiles(files).map((chosen) => originOf(chosen, like ? [like] : [], like?.name)));
    onChosen?.();
  };
  return (
    <FileTrigger allowsMultiple onSelect={choose}>
      <Button {...button} />
    </FileTrigger>
  );
}
