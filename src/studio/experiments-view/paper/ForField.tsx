import type { ReactNode } from 'react';
import { SelectField } from '../../controls/Field.tsx';
import { paperStore } from './paper-store.ts';
import type { PaperResult } from './results.ts';

const DESIGNS = { paper: 'The paper’s array', own: 'Your design' };

interface ForProps {
  isOwn: boolean;
  /** The result on screen, which is shown again for the chosen design. */
  result?: PaperResult;
}

export function ForField({ isOwn, result }: ForProps): ReactNode {
  const choose = (whose: keyof typeof DESIGNS): void => {
    paperStore.chooseDesign(whose === 'own');
    if (result) void paperStore.show(result);
  };
  return (
    <SelectField label="For" isInline value={isOwn ? 'own' : 'paper'} choices={DESIGNS} onChange={choose} />
  );
}
