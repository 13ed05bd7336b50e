// A view is a list of evidence that is read as one, such as a field across all levels of a tree.
import { ITEMS, type Step, VALUES } from "../shapes/places.js";
import type { Evidence, Group, Objects } from "./evidence.js";

export type View = readonly Evidence[];

export function total(counted: readonly { readonly count: number }[]): number {
  return counted.reduce((sum, { count }) => sum + count, 0);
}

export function objectsIn(view: View): Objects[] {
  return view.flatMap((node) => node.objects ?? []);
}

export function groupsIn(objects: readonly Objects[]): Group[] {
  return objects.flatMap((node) => [...node.groups.values()]);
}

export function itemsIn(view: View): View {
  return view.flatMap((node) => node.arrays?.items ?? []);
}

/** Each key, in the order first seen, with what was seen under it. */
export function fieldsIn(groups: readonly Group[]): Map<string, Evidence[]> {
  const fields = new Map<string, Evidence[]>();
  for (const group of groups) {
    for (const [key, field] of group.fields) {
      if (!fields.get(key)?.push(field)) fields.set(key, [field]);
    }
  }
  return fields;
}

/** What was seen under any key. */
export function valuesIn(objects: readonly Objects[]): View {
  return objects.flatMap(
    (node) => node.values ?? groupsIn([node]).flatMap((group) => [...group.fields.values()]),
  );
}

export function stepInto(view: View, step: Step): View {
  if (step === ITEMS) return itemsIn(view);
  if (step === VALUES) return valuesIn(objectsIn(view));
  return groupsIn(objectsIn(view)).flatMap((group) => group.fields.get(step as string) ?? []);
}

/** The names of the types seen, other than `null` and `undefined`. */
export function typesIn(view: View): Set<string> {
  const types = new Set<string>();
  for (const node of view) {
    if (node.strings) types.add("string");
    if (node.arrays) types.add("array");
    if (node.objects) types.add("object");
    if (node.set) types.add("Set");
    if (node.map) types.add("Map");
    for (const type of node.simple?.keys() ?? [])
      types.add(typeof type === "string" ? type : type.name);
  }
  return types;
}

/** Each string seen and how often, unless there were too many. */
export function stringsIn(view: View): Map<string, number> | undefined {
  const counts = new Map<string, number>();
  for (const { strings } of view) {
    if (strings && !strings.values) return undefined;
    for (const [value, times] of strings?.values ?? [])
      counts.set(value, (counts.get(value) ?? 0) + times);
  }
  return counts;
}
