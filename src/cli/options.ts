import { InvalidArgumentError, Option } from 'commander';
import { attempt } from '../design/input-error.ts';
import { parseIndexList } from '../flags/index-list.ts';
import { parseNumberList } from '../flags/number-list.ts';
import { parseNumber } from '../flags/number-text.ts';

export function wholeNumber(text: string): number {
  const value = parsed(() => parseNumber(text, { isWhole: true }));
  if (!Number.isInteger(value) || value < 0)
    throw new InvalidArgumentError('Give a whole number, from 0 up.');
  return value;
}

export const decimalNumber = (text: string): number => parsed(() => parseNumber(text));

export function parsed<T>(parse: () => T): T {
  const outcome = attempt(parse);
  if (!outcome.ok) throw new InvalidArgumentError(outcome.message);
  return outcome.value;
}

export const indexList = (text: string): number[] => parsed(() => parseIndexList(text));

/** A flag that is given twice adds to its list. */
function joined<T>(earlier: readonly T[] | undefined, items: readonly T[]): T[] {
  if (items.length === 0) throw new InvalidArgumentError('The list is empty. Give at least one value.');
  return [...new Set([...(earlier ?? []), ...items])];
}

export const numberList = (text: string, earlier?: number[]): number[] =>
  joined(
    earlier,
    parsed(() => parseNumberList(text)),
  );

export const nameList = (text: string, earlier?: string[]): string[] =>
  joined(earlier, text.toLowerCase().match(/[^\s,]+/g) ?? []);

/** Undefined if the flag is not given. */
export const valueOfFlag = (flags: object, flag: string): unknown =>
  new Map<string, unknown>(Object.entries(flags)).get(new Option(flag).attributeName());

export const choiceOption = (
  flags: string,
  meaning: string,
  choices: readonly string[],
  usual?: string,
): Option => new Option(flags, meaning).choices(choices).default(usual);

export const seedOption = (purpose: string): Option =>
  new Option('--seed <n>', `seed ${purpose}`).argParser(wholeNumber).default(1);

export const designOutOption = (): Option =>
  new Option('--out <file>', 'write the design there and print nothing');

/** For commands that print JSON anyway, so that scripts can pass --json to every command. */
export const impliedJsonOption = (): Option => new Option('--json').hideHelp();
