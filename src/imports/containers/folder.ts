// The files of a folder or an archive as one tree.

import { hasFields, Leaf, type Node } from './tree.ts';

export interface ReadMember {
  name: string;
  content: Node;
}

/** Splits a file's name, without its ending, into the set of links that a tool saves in it and the quantity. */
export type NameParts = (stem: string) => { group: string; quantity: string } | undefined;

/** Whether a file is one that operating systems add to folders. */
export const isHidden = (name: string): boolean =>
  /(^|\/)(\.(?!\.?\/)|__MACOSX\/|Thumbs\.db$|desktop\.ini$)/.test(name);

/** What programs call a file's only array when nobody names it. */
const UNNAMED = /^(arr_0|data|value|ans|x)$/;

function sharedFolders(paths: readonly string[][]): number {
  let count = 0;
  while (paths.every((path) => count < path.length - 1 && path[count] === paths[0][count])) count++;
  return count;
}

interface Branch {
  [name: string]: Branch | Node;
}

/** A file of one array stands for that array, and the files of one group share a record. */
export function folderContent(members: readonly ReadMember[], partsOf: NameParts): Node {
  const paths = members.map(({ name }) => name.split('/').filter((part) => part !== ''));
  const shared = members.length > 0 ? sharedFolders(paths) : 0;
  const branches = new Set<unknown>();
  const newBranch = (): Branch => {
    const branch = Object.create(null) as Branch;
    branches.add(branch);
    return branch;
  };
  const root = newBranch();
  /** Puts a node into the tree under `name`, or under `fileName` if that name is taken. */
  const place = (folders: readonly string[], name: string, fileName: string, node: Node): void => {
    let branch = root;
    for (let folder of folders) {
      while (folder in branch && !branches.has(branch[folder])) folder += '/';
      branch = (branch[folder] ??= newBranch()) as Branch;
    }
    branch[name in branch ? fileName : name] = node;
  };

  const onlyArrays = members.map(({ content }) => {
    const entries = hasFields(content) ? Object.entries(content) : [];
    return entries.length === 1 && entries[0][1] instanceof Leaf ? entries[0] : undefined;
  });
  const uses = new Map<string | undefined, number>();
  for (const each of onlyArrays) uses.set(each?.[0], (uses.get(each?.[0]) ?? 0) + 1);
  members.forEach(({ content }, index) => {
    const folders = paths[index].slice(shared, -1);
    const fileName = paths[index].at(-1) ?? '';
    const stem = fileName.replace(/(?<=.)\.[a-z]\w*$/i, '');
    const [inner, node = content] = onlyArrays[index] ?? [];
    const parts = partsOf(stem);
    if (!parts) {
      const isTelling = inner !== undefined && uses.get(inner) === 1 && !UNNAMED.test(inner);
      place(folders, isTelling ? inner : stem, fileName, node);
    } else if (hasFields(node)) {
      for (const [name, field] of Object.entries(node))
        place([...folders, parts.group], name, `${name} in the ${parts.quantity} file`, field);
    } else place([...folders, parts.group], parts.quantity, fileName, node);
  });
  return root;
}
