// The page shows the core's messages as they are, so a sentence there must name no flag. cli/messages.ts adds them.

import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const OFF_THE_PAGE = /^src\/(cli|library|flags)\//;
/** A flag inside a sentence, unlike one in a table of flags or a CSS variable. */
const FLAG_IN_SENTENCE = /[a-z,] \(?(--[a-z][a-z-]+)/g;

const flagsIn = (file) =>
  readFileSync(file, 'utf8')
    .split('\n')
    .filter((line) => !/^\s*(\/\/|\/?\*)/.test(line))
    .flatMap((line) => [...line.matchAll(FLAG_IN_SENTENCE)].map(([, flag]) => flag));

test('no message that can reach the page names a flag', () => {
  const files = ['src', 'workers']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => `${folder}/${file}`))
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => /\.tsx?$/.test(file) && !OFF_THE_PAGE.test(file));
  const found = files.map((file) => [file, [...new Set(flagsIn(file))]]);
  expect(Object.fromEntries(found.filter(([, flags]) => flags.length > 0))).toEqual({
    // Only the command writes sets.
    'src/documents/set-writer.ts': ['--shard'],
    // The page asks for a missing file in its own words, before it plans any trial.
    'src/scenario/settle.ts': ['--channel'],
  });
});
