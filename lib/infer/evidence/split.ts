// Objects, told apart by the value under one key.
import { addTo } from "../../support/lists.js";
import { total } from "./counts.js";
import { type Group, talliesOf } from "./evidence.js";
import { fieldsIn, fieldsOf, itemsIn, type Pool } from "./pool.js";
import { sumOf } from "./tallies.js";

/** The objects that have one value under a key. */
export interface Branch {
  readonly tag: unknown;
  count: number;
  readonly groups: Group[];
}

/** Objects, told apart by the value under one key. */
export interface Split {
  readonly key: string;
  readonly branches: readonly Branch[];
}

/** The split by `key`, if every object has one of a few strings, numbers or booleans there. */
export function splitBy(groups: readonly Group[], key: string): Split | undefined {
  const branches = new Map<unknown, Branch>();
  for (const group of groups) {
    const field = group.fields.get(key);
    const tallies = field ? talliesOf(field) : [];
    if (total(tallies) !== group.count || !tallies.every(({ isWhole }) => isWhole))
      return undefined;
    for (const [tag, { count }] of tallies.flatMap(({ values }) => [...values])) {
      const branch = branches.get(tag) ?? { tag, count: 0, groups: [] };
      branches.set(tag, branch);
      branch.count += count;
      branch.groups.push(group);
    }
  }
  return { key, branches: [...branches.values()] };
}

/** How deep to look for a value that tells objects apart. */
const MAX_DEPTH = 3;

/** How many different objects these are, at the least: by their ids, or else by their most varied value. */
export function distinctIn(groups: readonly Group[]): number {
  const variety = (pool: Pool, depth: number): number => {
    const { values, isWhole, count } = sumOf(pool.flatMap(talliesOf));
    const inner = depth < MAX_DEPTH ? [itemsIn(pool), ...fieldsOf(pool).values()] : [];
    return inner.reduce(
      (most, part) => Math.max(most, part.length && variety(part, depth + 1)),
      isWhole ? values.size : count,
    );
  };
  const fields = fieldsIn(groups);
  const ids = fields.get("id") ?? fields.get("_id");
  const most = (ids ? [ids] : [...fields.values()]).reduce(
    (best, pool) => Math.max(best, variety(pool, 1)),
    1,
  );
  return Math.min(total(groups), most);
}

/** The keys that the tag decides, each with the branches that always have it. The other branches never do. */
export function ownersOfKeys({ branches }: Split): Map<string, Branch[]> {
  const owners = new Map<string, Branch[]>();
  const undecided = new Set<string>();
  for (const branch of branches) {
    const count = total(branch.groups);
    for (const [key, pool] of fieldsIn(branch.groups)) {
      if (total(pool) === count) addTo(owners, key, branch);
      else undecided.add(key);
    }
  }
  return new Map(
    [...owners].filter(([key, { length }]) => length < branches.length && !undecided.has(key)),
  );
}
