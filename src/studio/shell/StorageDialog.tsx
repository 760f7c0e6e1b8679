import { Trash2 } from 'lucide-react';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import { fixed } from '../../design/wording.ts';
import { Button, IconButton } from '../controls/Button.tsx';
import { runStore } from '../experiments-view/run-store.ts';
import { fileStore } from '../workspace/file-store.ts';
import { PageDialog } from '../workspace/PageDialog.tsx';
import { removeEverything, type StoredItem, storedItems } from './stored-items.ts';

function sizeText(bytes: number | null): string {
  if (bytes === null) return '';
  return bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${fixed(bytes / 1e6, 1)} MB`;
}

function Item({
  item,
  remove,
}: {
  item: StoredItem;
  remove: (item: StoredItem) => Promise<void>;
}): ReactNode {
  const { name, detail, bytes } = item;
  return (
    <li className="grid grid-cols-[minmax(0,1fr)_auto_1.75rem] items-center gap-x-3 border-t py-1">
      <span className="grid *:truncate">
        <span title={name}>{name}</span>
        <span title={detail} className="text-muted text-xs">
          {detail}
        </span>
      </span>
      <span className="text-muted tabular-nums">{sizeText(bytes)}</span>
      {/* The second click of a double click would hit the next item. */}
      {item.remove && (
        <IconButton
          label={`Remove ${name}`}
          icon={Trash2}
          onClick={({ detail: clicks }) => clicks < 2 && void remove(item)}
        />
      )}
    </li>
  );
}

export function StorageDialog(): ReactNode {
  const [items, setItems] = useState(storedItems);
  const [isAsking, setAsking] = useState(false);
  const list = useRef<HTMLDivElement>(null);
  // Other tabs may have stored more.
  useEffect(
    () => void Promise.all([fileStore.catchUp(), runStore.catchUp()]).then(() => setItems(storedItems())),
    [],
  );
  const remove = async (item: StoredItem): Promise<void> => {
    // The button goes with its item, and the focus must not.
    list.current?.focus();
    await item.remove?.();
    setItems(storedItems());
  };
  return (
    <PageDialog title="Stored in this browser" className="max-h-full max-w-130">
      <p className="text-muted text-xs">
        All of this survives a reload, and none of it leaves this machine. Removing a file here leaves the
        original on your disk alone.
      </p>
      <div
        ref={list}
        tabIndex={0}
        role="group"
        aria-label="Stored items"
        className="grid min-h-0 grid-cols-1 gap-3 overflow-y-auto py-2"
      >
        {Object.entries(items).map(([heading, kind]) => (
          <div key={heading}>
            <h3 className="pb-1 font-medium">{heading}</h3>
            <ul aria-label={heading}>
              {kind.map((item) => (
                <Item key={item.key} item={item} remove={remove} />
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
