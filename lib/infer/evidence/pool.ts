// A pool is a list of evidence that is read as one, such as a field across all levels of a tree.
import { ITEMS, type Step, VALUES } from "../../introspect/places.js";
import { addTo } from "../../support/lists.js";
import type { Arrays, Evidence, Group, Objects } from "./evidence.js";
import type { Strings, TextKind } from "./tallies.js";

export type Pool = readonly Evidence[];

export function objectsIn(pool: Pool): Objects[] {
  const objects: Objects[] = [];
  for (const node of pool) if (node.objects) objects.push(node.objects);
  return objects;
}

export function groupsIn(objects: readonly Objects[]): Group[] {
  const groups: Group[] = [];
  for (const node of objects) for (const group of node.groups.values()) groups.push(group);
  return groups;
}

export function itemsIn(pool: Pool): Pool {
  return pool.flatMap((node) => node.arrays?.items ?? []);
}

/** Each key, in the order first seen, with what was seen under it. */
export function fieldsIn(groups: readonly Group[]): Map<string, Evidence[]> {
  const fields = new Map<string, Evidence[]>();
  for (const group of groups) {
    for (const [key, field] of group.fields) {
      addTo(fields, key, field);
    }
  }
  return fields;
}

export function fieldsOf(pool: Pool): Map<string, Evidence[]> {
  return fieldsIn(groupsIn(objectsIn(pool)));
}

/** What was seen under any key. */
export function valuesIn(objects: readonly Objects[]): Pool {
  return objects.flatMap(
    (node) => node.values ?? groupsIn([node]).flatMap((group) => [...group.fields.values()]),
  );
}

export function stepInto(pool: Pool, step: Step): Pool {
  if (step === ITEMS) return itemsIn(pool);
  if (step === VALUES) return valuesIn(objectsIn(pool));
  return groupsIn(objectsIn(pool)).flatMap((group) => group.fields.get(step as string) ?? []);
}

/** The names of the types seen, other than `null` and `undefined`. */
export function typesIn(pool: Pool): Set<string> {
  const types = new Set<string>();
  for (const node of pool) {
    if (node.strings) types.add("string");
    if (node.arrays) types.add("array");
    if (node.objects || node.folds) types.add("object");
    if (node.set) types.add("Set");
    if (node.map) types.add("Map");
    for (const type of node.simple?.keys() ?? [])
      types.add(typeof type === "string" ? type : type.name);
  }
  return types;
}

export function stringsIn(pool: Pool): Strings[] {
  return pool.flatMap((node) => node.strings ?? []);
}

export function arraysIn(pool: Pool): Arrays[] {
  return pool.flatMap((node) => node.arrays ?? []);
}

/** An example of each kind of string. */
export function kindsIn(pool: Pool): Map<TextKind, string> {
  const kinds = new Map<TextKind, string>();
  for (const { strings } of pool)
    for (const [kind, { example }] of strings?.kinds ?? [])
      if (!kinds.has(kind)) kinds.set(kind, example);
  return kinds;
}
