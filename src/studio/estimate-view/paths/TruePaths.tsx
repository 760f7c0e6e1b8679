import { Plus, X } from 'lucide-react';
import { memo, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { counted, listed } from '../../../design/wording.ts';
import type { DelayedPath } from '../../../channels/paths.ts';
import { MOST_SPARSE_PATHS } from '../../../channels/sparse.ts';
import { modelOf } from '../../../scenario/channel-models.ts';
import { Button, IconButton } from '../../controls/Button.tsx';
import { Refusal } from '../../controls/Field.tsx';
import { Panel } from '../../controls/Panel.tsx';
import { useNumberForm } from '../../controls/use-number-form.ts';
import { useDesign } from '../../workspace/use-workspace.ts';
import { workspace } from '../../workspace/workspace-store.ts';
import { hasClusters, useTrueChannel } from '../true-channel.ts';
import { useSituation } from '../use-estimate.ts';
import { changePath, editPaths, removePath } from './path-edits.ts';
import { PathRows, PathListing, usePathColumns } from './PathListing.tsx';

const NEW_PATH_BELOW_DB = 10;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Each new path lands somewhere else in the users' sector, so that none hides another. */
function withNewPath(paths: readonly DelayedPath[]): DelayedPath[] {
  const { azimuthRangeDeg, elevationRangeDeg, delaySpreadNs } = workspace.getState().scenario;
  const within = ([low, high]: readonly number[], step: number): number =>
    Number((low + (high - low) * ((paths.length * step) % 1)).toFixed(1));
  const added = {
    azimuthDeg: within(azimuthRangeDeg, GOLDEN_RATIO),
    elevationDeg: within(elevationRangeDeg, Math.SQRT2),
    powerDb: Math.round(Math.max(...paths.map(({ powerDb }) => powerDb))) - NEW_PATH_BELOW_DB,
    phaseDeg: 0,
    delayNs: within([0, 2 * delaySpreadNs], Math.E),
  };
  return [...paths, added];
}

const EditableRow = memo(function EditableRow({
  path,
  index,
  isOnly,
}: {
  path: DelayedPath;
  index: number;
  isOnly: boolean;
}): ReactNode {
  const columns = usePathColumns();
  const { input, refusal } = useNumberForm<keyof DelayedPath>({
    values: { ...path, delayNs: path.delayNs ?? 0 },
    commit: (changes) => changePath(index, changes),
  });
  return (
    <>
      <tr>
        <td className="text-muted">{index + 1}</td>
        {columns.map(({ key, name, unit, digits }) => (
          <td key={key} className="p-0">
            <input
              aria-label={`${name} of path ${index + 1} (${unit})`}
              className="bg-canvas hover:border-edge aria-invalid:border-bad aria-invalid:outline-bad block ml-auto h-5 w-15 max-w-[calc(100%-3px)] rounded-sm border border-transparent px-0.75 text-right"
              {...input(key, { kind: 'signed', digits })}
            />
          </td>
        ))}
        <td className="p-0">
          <IconButton
            label={`Remove path ${index + 1}`}
            icon={X}
            className="ml-auto flex! size-5.5!"
            isDisabled={isOnly}
            onPress={({ target }) => {
              // The next path takes this row's place, and a second press must not remove it too.
              target.closest<HTMLElement>('div[tabindex]')?.focus({ preventScroll: true });
              removePath(index);
            }}
          />
        </td>
      </tr>
      {refusal.message && (
        <tr>
          <td colSpan={columns.length + 2} className="whitespace-normal">
            <Refusal {...refusal} />
          </td>
        </tr>
      )}
    </>
  );
});

export function TruePaths(): ReactNode {
  const { paths, pathCount, isEditable: canEdit, refusal } = useTrueChannel();
  const situation = useSituation();
  const { element, polarizations = 1 } = useDesign().array;
  const losses = [
    ...(element === 'isotropic' ? [] : ['the element pattern']),
    ...(polarizations > 1 || modelOf(situation.scenario.channel).isCell ? ['the polarization'] : []),
  ];
  const table = useRef<HTMLDivElement>(null);
  const addPath = (): void => {
    flushSync(() => editPaths(withNewPath));
    table.current?.scrollTo({ top: table.current.scrollHeight });
  };
  const tools = canEdit ? (
    <Button look="small" icon={Plus} isDisabled={paths.length >= MOST_SPARSE_PATHS} onPress={addPath}>
      Add path
    </Button>
  ) : (
    <span className="text-muted text-xs">
      {counted(pathCount, hasClusters(situation) ? 'ray' : 'path')},{' '}
      {pathCount > paths.length ? `the strongest ${paths.length} shown` : 'strongest first'}
    </span>
  );
  if (pathCount === 0) {
    return (
      <Panel title="True paths">
        <p className="text-muted border-t pt-2 text-xs">
          {refusal ? 'Not known.' : `Not known: the file holds only ${situation.observations ? 'y' : 'h'}.`}
        </p>
      </Panel>
    );
  }
  return (
    <Panel title="True paths" className="min-h-0" tools={tools}>
      <PathListing ref={table} className="max-h-68">
        {canEdit ? (
          paths.map((path, index) => (
            <EditableRow key={index} path={path} index={index} isOnly={paths.length === 1} />
          ))
        ) : (
          <PathRows paths={paths} />
        )}
      </PathListing>
      {losses.length > 0 && (
        <p className="text-muted text-xs">
          These powers are before {listed(losses, 'and')}, and the estimated ones after{' '}
          {losses.length > 1 ? 'them' : 'it'}.
        </p>
      )}
    </Panel>
  );
}
