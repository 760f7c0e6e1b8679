import { InvalidArgumentError, Option } from 'commander';
import { attempt } from '../design/input-error.ts';
import { parseIndexList } from '../formats/index-list.ts';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text.trim())) throw new InvalidArgumentError('Give a whole number.');
  return Number(text);
}

export function decimalNumber(text: string): number {
  if (!/^-?(\d+\.?\d*|\.\d+)$/.test(text.trim()))
    throw new InvalidArgumentError('Give a number, such as 2.5.');
  return Number(text);
}

export function indexList(text: string): number[] {
  const outcome = attempt(() => parseIndexList(text));
  if (!outcome.ok) throw new InvalidArgumentError(outcome.message);
  return outcome.value;
}

export const seedOption = (purpose: string): Option =>
  new Option('--seed <n>', `seed ${purpose}`).argParser(wholeNumber).default(1);

export const designOutOption = (): Option =>
  new Option('--out <file>', 'write the design there and print nothing');

/** For commands that print JSON anyway, so that scripts can pass --json to every command. */
export const impliedJsonOption = (): Option => new Option('--json').hideHelp();
