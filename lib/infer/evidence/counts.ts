// How often something was seen, and in how many examples: one example may show it in every item of a list.

/** Examples are numbered as they come. A count lists the numbers of its first ones, up to this many. */
const MAX_LISTED = 64;

/** The number of an example that adds its values to the counts, and is not counted itself. */
export const UNCOUNTED = -1;

export interface Count {
  /** How many values. */
  count: number;
  /** In how many examples. */
  examples: number;
  /** The number of the latest of those. */
  latest: number;
  /** The numbers of the first of those, once there are two. */
  listed: number[] | undefined;
}

export function newCount(): Count {
  return { count: 0, examples: 0, latest: -1, listed: undefined };
}

export function countOne(counted: Count, example: number): void {
  counted.count++;
  if (counted.latest === example || example === UNCOUNTED) return;
  if (counted.examples++ < MAX_LISTED) list(counted, example);
  counted.latest = example;
}

// Two twins of `countOne`. An engine slows a function down once it has met more than four layouts of
// object, and these run several times for every value. `npm run bench -- scale` measures it.

/** For evidence, its objects and their groups. */
export function countAtPlace(place: Count, example: number): void {
  place.count++;
  if (place.latest === example || example === UNCOUNTED) return;
  if (place.examples++ < MAX_LISTED) list(place, example);
  place.latest = example;
}

/** For tallies. */
export function countInTally(tally: Count, example: number): void {
  tally.count++;
  if (tally.latest === example || example === UNCOUNTED) return;
  if (tally.examples++ < MAX_LISTED) list(tally, example);
  tally.latest = example;
}

function list(counted: Count, example: number): void {
  if (counted.examples > 1) (counted.listed ??= [counted.latest]).push(example);
}

export function addCount(target: Count, source: Count): void {
  if (source.count === 0) return;
  if (target.count === 0)
    [target.examples, target.listed] = [source.examples, source.listed?.slice()];
  else {
    const numbers = [...new Set([...numbersOf(target), ...numbersOf(source)])];
    target.examples = examplesIn([target, source]);
    target.listed = numbers.sort((a, b) => a - b).slice(0, MAX_LISTED);
  }
  target.count += source.count;
  target.latest = Math.max(target.latest, source.latest);
}

function numbersOf({ examples, latest, listed }: Count): readonly number[] {
  return listed ?? (examples > 0 ? [latest] : []);
}

/** How many values there are in all. */
export function total(counted: readonly { readonly count: number }[]): number {
  return counted.reduce((sum, { count }) => sum + count, 0);
}

/**
 * How many examples show any of these things. It is exact unless one of them is in more examples
 * than are listed, and some examples show several: then the later ones are taken to overlap as the first do.
 */
export function examplesIn(counts: readonly Count[]): number {
  let [sum, most, listedUpTo] = [0, 0, Infinity];
  for (const counted of counts) {
    const numbers = numbersOf(counted);
    sum += counted.examples;
    most = Math.max(most, counted.examples);
    if (numbers.length < counted.examples)
      listedUpTo = Math.min(listedUpTo, numbers.at(-1) ?? listedUpTo);
  }
  const comparable = counts.flatMap(numbersOf).filter((example) => example <= listedUpTo);
  return comparable.length === 0
    ? sum
    : Math.max(most, Math.round((sum * new Set(comparable).size) / comparable.length));
}

/** What is left of `whole` without `part`. An example that has both is taken to be only in `part`. */
export function countWithout(whole: Count, part: Count): Count {
  const taken = new Set(numbersOf(part));
  const listed = numbersOf(whole).filter((example) => !taken.has(example));
  const count = whole.count - part.count;
  const examples = count > 0 ? Math.max(whole.examples - part.examples, 1) : 0;
  return { count, examples, latest: whole.latest, listed };
}
