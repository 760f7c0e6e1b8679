// The examples of docs/library.md, as a user's project.

import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const LIBRARY_PAGE = readFileSync('docs/library.md', 'utf8');
export const TSC = resolve('node_modules/typescript/bin/tsc');

/** A section's `ts` block is a program, and the `text` block after it is what that prints. */
export const EXAMPLES = LIBRARY_PAGE.split(/^#+ /m).flatMap((section) =>
  [...section.matchAll(/```ts\n([^]*?)```\s*(?:```text\n([^]*?)```)?/g)].map(([, code, output]) => ({
    name: section.split('\n')[0].toLowerCase().replace(/\W+/g, '-'),
    code,
    output,
  })),
);

/** Writes the examples, the files that they read, and a strict tsconfig.json that compiles them in place. */
export function writeProject(folder, examples, compilerOptions) {
  for (const { name, code } of examples) writeFileSync(join(folder, `${name}.mts`), code);
  copyFileSync('test/fixtures/arrays/design.json', join(folder, 'design.json'));
  copyFileSync('test/fixtures/arrays/octave-v7.mat', join(folder, 'y.mat'));
  const config = {
    compilerOptions: { strict: true, target: 'es2022', ...compilerOptions },
    files: examples.map(({ name }) => `${name}.mts`),
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));
}
