// Objects, told apart by the value under one key.
import { total } from "./counts.js";
import { type Group, talliesOf } from "./evidence.js";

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

/** Whether all the objects of a branch have a key, or none. */
export function presenceIn({ groups }: Branch, key: string): "always" | "sometimes" | "never" {
  const isIn = groups[0].fields.has(key);
  for (const group of groups) {
    if ((group.fields.get(key)?.count ?? 0) !== (isIn ? group.count : 0)) return "sometimes";
  }
  return isIn ? "always" : "never";
}
