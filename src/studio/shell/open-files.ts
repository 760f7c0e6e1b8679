import { groupedBy } from '../../numerics/collections.ts';
import { describeInFile, InputError } from '../../design/input-error.ts';
import { mergeShards, type NamedSweep } from '../../experiments/merge.ts';
import { designIn, type ParsedDesign } from '../../documents/design-file.ts';
import { isOfKind } from '../../documents/document.ts';
import { type ParsedResult, resultIn } from '../../documents/result-file.ts';
import { runStore } from '../experiments-view/run-store.ts';
import { type Chosen, type NamedDocument, originOf, readFiles } from '../import-dialog/read-files.ts';
import { dismissNotice, notify } from '../notices/notice-store.ts';
import { viewStore } from '../workspace/view-store.ts';
import { openDesign, workspace } from '../workspace/workspace-store.ts';

type Opened = { name: string; warnings: string[] } & (ParsedDesign | ParsedResult);

function understood({ name, document, warnings }: NamedDocument): Opened {
  try {
    if (isOfKind(document, 'result')) return { name, warnings, ...resultIn(document) };
    const { design, warnings: unknown } = designIn(document);
    return { name, design, warnings: [...warnings, ...unknown] };
  } catch (error) {
    throw error instanceof InputError ? new InputError(describeInFile(name, error)) : error;
  }
}

/** Shards are told apart by their estimators alone, so that one of another sweep is still refused by name. */
function withShardsMerged(results: readonly NamedSweep[]): NamedSweep[] {
  const sweeps = groupedBy(results, ({ sweep: { plan, shard } }, index) =>
    shard.count > 1 ? JSON.stringify(plan.estimators) : String(index),
  );
  return sweeps.map((shards) =>
    shards.length > 1
      ? { name: `${shards.length} merged shards`, sweep: mergeShards(shards), release: shards[0].release }
      : shards[0],
  );
}

function show(documents: readonly NamedDocument[]): void {
  const files = documents.map(understood);
  const designs = files.filter((file) => 'design' in file);
  const results = files.filter((file) => 'sweep' in file);
  if (designs.length > 1) throw new InputError('The studio shows one design at a time. Open one file.');
  if (results.length > 0) {
    runStore.open(withShardsMerged(results));
    viewStore.show('experiments');
  }
  dismissNotice();
  for (const { name, design } of designs) openDesign(design, `the opening of ${name}`);
  const warnings = files.flatMap(({ name, warnings }) =>
    warnings.length > 0 ? `${name}: ${warnings.join(' ')}` : [],
  );
  if (warnings.length > 0) notify('warning', warnings.join(' '));
}

/** Takes a design, results or all their shards, and a file or a folder of channels or observations. */
export async function openFiles(files: readonly Chosen[]): Promise<void> {
  if (files.length === 0) return;
  const named = [
    workspace.getState().scenario,
    ...runStore.getState().runs.map(({ sweep }) => sweep.plan),
  ].map(({ channel }) => channel);
  await readFiles(
    files.map((file) => originOf(file, named)),
    show,
  );
}
