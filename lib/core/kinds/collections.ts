import { entriesOf, membersOf } from "../brands.js";
import type { Shape } from "../shape.js";
import { badKey } from "./record.js";

export function setShape(item: Shape): Shape {
  return {
    kind: "set",
    item,
    test(value, depth, run) {
      const members = membersOf(value);
      if (!members) return false;
      for (const member of members) {
        if (!item.test(member, depth + 1, run)) return false;
      }
      return true;
    },
    expected: () => "Set",
    *parts(value) {
      let index = 0;
      for (const member of membersOf(value) ?? [])
        yield { at: [index++], shape: item, value: member };
    },
  };
}

/** What stands for a Map's entry in a path: its key if a path can hold that, else its position. */
export function stepToEntry(key: unknown, index: number): PropertyKey {
  return typeof key === "string" || typeof key === "number" || typeof key === "symbol"
    ? key
    : index;
}

export function mapShape(key: Shape, item: Shape): Shape {
  return {
    kind: "map",
    key,
    item,
    test(value, depth, run) {
      const entries = entriesOf(value);
      if (!entries) return false;
      for (const [name, member] of entries) {
        if (!key.test(name, depth + 1, run) || !item.test(member, depth + 1, run)) return false;
      }
      return true;
    },
    expected: () => "Map",
    *parts(value, passes) {
      let index = 0;
      for (const [name, member] of entriesOf(value) ?? []) {
        const step = stepToEntry(name, index++);
        yield passes(key, name)
          ? { at: [step], shape: item, value: member }
          : badKey(key, name, step);
      }
    },
  };
}
