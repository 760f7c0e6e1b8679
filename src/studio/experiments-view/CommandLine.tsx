import { Check, Copy, Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { listed } from '../../design/wording.ts';
import type { SavedDesign } from '../../scenario/scenario.ts';
import { designFileNames } from '../../documents/file-names.ts';
import { Button } from '../controls/Button.tsx';
import { notify } from '../notices/notice-store.ts';
import { downloadDesign } from '../workspace/download-design.ts';

interface CommandLineProps {
  command: string;
  /** What the command does, as in "repeats this run". */
  does: string;
  /** The designs that the command reads. */
  designs: readonly SavedDesign[];
  /** The names of the user's own files that the command also reads. */
  userFiles?: readonly string[];
}

export function CommandLine({ command, does, designs, userFiles = [] }: CommandLineProps): ReactNode {
  const [copied, setCopied] = useState<string | null>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(command);
      setCopied(command);
    } catch {
      notify(
        'warning',
        'The browser refused the clipboard. Select the command, and copy it with the keyboard.',
      );
    }
  };
  return (
    <div
      role="group"
      aria-label="Command line"
      className="bg-canvas grid shrink-0 gap-1.5 rounded-md p-2 text-xs"
    >
      <code className="select-all">
        {/* Each flag is a block, so that no line breaks between its hyphens. */}
        {command.split(/(?= --)/).map((part, index) => (
          <span key={index} className="inline-block whitespace-pre-wrap wrap-anywhere">
            {part}
          </span>
        ))}
      </code>
      <div className="text-muted flex flex-wrap items-center gap-1.5">
        This command {does}, given
        {designFileNames(designs).map((fileName, index) => (
          <Button
            key={fileName}
            look="small"
            icon={Download}
            className="text-ink max-w-64"
            onPress={() => downloadDesign(designs[index], fileName)}
          >
            <span className="truncate">{fileName}</span>
          </Button>
        ))}
        {userFiles.length > 0 && (
          <span className="max-w-64 truncate">and your {listed(userFiles, 'and')}</span>
        )}
        <Button
          look="small"
          icon={copied === command ? Check : Copy}
          className="text-ink ml-auto"
          onPress={() => void copy()}
        >
          Copy
        </Button>
      </div>
    </div>
  );
}
