import type { ReactNode } from 'react';
import { SelectField } from '../../controls/Field.tsx';
import { paperStore } from './paper-store.ts';
import type { PaperResult } from './results.ts';

const DESIGNS = { paper: 'The paper’s array', own: 'Your design' };

interface ForProps {
  isOwn: boolean;
  /** The one that is shown, which follows the choice. */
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

/** What the paper says of a result, beside the design that it is shown for. */
export function Claim({ claim, ...choice }: ForProps & { claim: string }): ReactNode {
  return (
    <div className="flex shrink-0 flex-wrap items-center gap-x-3 gap-y-1">
      <ForField {...choice} />
      <p className="text-muted min-w-64 flex-1 text-xs">{claim}</p>
    </div>
  );
}
