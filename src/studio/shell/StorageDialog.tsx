import { Trash2, Undo2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { fixed } from '../../design/wording.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { runStore } from '../experiments-view/run-store.ts';
import { fileStore } from '../workspace/file-store.ts';
import { PageDialog } from '../workspace/PageDialog.tsx';
import { type StoredRow, storedRows } from './stored-rows.ts';
import { removeEverything } from './stored-items.ts';

function sizeText(bytes: number | null): string {
  if (bytes === null) return '';
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${fixed(bytes / 1e6, 1)} MB`;
}

function Row({ row, onChange }: { row: StoredRow; onChange: () => void }): ReactNode {
  const { name, bytes, isRemoved, toggle } = row;
  const detail = isRemoved
    ? 'Removed. You can bring it back until you close or reload this tab.'
    : row.detail;
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto_auto] items-center gap-x-3 border-t py-1">
      <span className="grid">
        <span title={name} className={`truncate ${isRemoved ? 'text-muted line-through' : ''}`}>
          {name}
        </span>
        <span title={detail} className={`text-muted text-xs ${isRemoved ? '' : 'truncate'}`}>
          {detail}
        </span>
      </span>
      <span className="text-muted tabular-nums">{isRemoved ? '' : sizeText(bytes)}</span>
      <span className="flex min-w-7">
        {/* One button does both, so it keeps the focus. The second click of a double click would undo the first. */}
        {toggle && (
          <IconButton
            label={`${isRemoved ? 'Bring back' : 'Remove'} ${name}`}
            icon={isRemoved ? Undo2 : Trash2}
            className={isRemoved ? 'text-accent!' : ''}
            onClick={({ detail: clicks }) => clicks < 2 && void toggle().then(onChange)}
          />
        )}
      </span>
    </li>
  );
}

export function StorageDialog(): ReactNode {
  const [rows, setRows] = useState(storedRows);
  const [isAsking, setAsking] = useState(false);
  // Other tabs may have stored more.
  useEffect(
    () => void Promise.all([fileStore.catchUp(), runStore.catchUp()]).then(() => setRows(storedRows())),
    [],
  );
  return (
    <PageDialog title="Stored in this browser" className="max-h-full max-w-130">
      <p className="text-muted text-xs">
        All of this survives a reload, and none of it leaves this machine. Removing a file here leaves the
        original on your disk alone.
      </p>
      <div
        tabIndex={0}
        role="group"
        aria-label="Stored items"
        className="grid min-h-0 grid-cols-1 gap-3 overflow-y-auto py-2"
      >
        {Object.entries(rows).map(([heading, kind]) => (
          <div key={heading}>
            <h3 className="pb-1 font-medium">{heading}</h3>
            <ul aria-label={heading}>
              {kind.map((row) => (
                <Row key={row.key} row={row} onChange={() => setRows(storedRows())} />
              ))}
              {kind.length === 0 && <li className="text-muted border-t pt-1 text-xs">None.</li>}
            </ul>
          </div>
        ))}
      </div>
      <div className="flex flex-wrap items-center justify-end gap-2">
        {isAsking && (
          <>
            <p role="alert" className="text-bad mr-auto text-xs">
              Your design goes too. This cannot be undone.
            </p>
            <Button className="text-bad" onPress={() => void removeEverything()}>
              Remove and start afresh
            </Button>
          </>
        )}
        <Button onPress={() => setAsking(!isAsking)}>{isAsking ? 'Keep it' : 'Remove everything…'}</Button>
      </div>
    </PageDialog>
  );
}
