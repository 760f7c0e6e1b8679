// Runs the manual's commands as they are printed, page by page, in a folder that has only the example site.

import { execFileSync, spawnSync } from 'node:child_process';
import console from 'node:console';
import { copyFileSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import process from 'node:process';

const INTERPRETERS = {
  sh: ['sh', '-ec'],
  python: ['python3', '-c'],
  matlab: ['octave-cli', '--eval'],
};

/** These would reach whatever cluster the machine belongs to. `npm run test:slurm` runs them on a private one. */
const CALLS_SLURM = /\b(sbatch|srun|salloc|scancel|scontrol|squeue)\b/;

const blocksIn = (page) =>
  [...page.matchAll(/```(sh|python|matlab)\n([^]*?)```/g)].map(([, language, code]) => ({ language, code }));

export const shellBlocks = (page) =>
  blocksIn(page).flatMap(({ language, code }) => (language === 'sh' ? code : []));

/** A block that holds this text needs a program, which this command tries. */
const NEEDS = {
  '| parallel': 'parallel --version',
  '.npy': 'python3 -c "import numpy"',
  '.mat': 'octave-cli --version',
};

/** A file that the command itself writes needs no other program, and a later block may need that file. */
const withoutOutputs = (code) =>
  [...code.matchAll(/--out (\S+)/g)].reduce((rest, [, file]) => rest.replaceAll(file, ''), code);

const lackOf = (code) =>
  Object.entries(NEEDS).find(
    ([text, trial]) => withoutOutputs(code).includes(text) && spawnSync('sh', ['-c', trial]).status !== 0,
  );

export function runManual(project, installed) {
  const PATH = join(project, 'node_modules/.bin') + delimiter + process.env.PATH;
  // As Slurm would give them to the job's script.
  const env = { ...process.env, PATH, SLURM_ARRAY_TASK_ID: '1', SLURM_CPUS_PER_TASK: '1' };
  for (const page of readdirSync(join(installed, 'docs')).filter((name) => name.endsWith('.md'))) {
    const cwd = join(project, page);
    mkdirSync(cwd);
    copyFileSync(join(installed, 'dist/page/example-site.csv'), join(cwd, 'example-site.csv'));
    const text = readFileSync(join(installed, 'docs', page), 'utf8');
    for (const { language, code } of blocksIn(text)) {
      const [program, flag] = INTERPRETERS[language];
      const lack = lackOf(code);
      if (CALLS_SLURM.test(code)) console.log(`    A block of ${page} is left to \`npm run test:slurm\`.`);
      else if (lack) console.log(`    A block of ${page} is left out, as \`${lack[1]}\` fails here.`);
      else execFileSync(program, [flag, code], { cwd, env, stdio: 'pipe', encoding: 'utf8' });
    }
  }
}
