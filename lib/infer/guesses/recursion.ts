import { ITEMS, type Place, VALUES } from "../../shapes/places.js";
import type { Evidence } from "../evidence.js";
import {
  fieldsIn,
  groupsIn,
  itemsIn,
  objectsIn,
  stepInto,
  total,
  typesIn,
  valuesIn,
  type View,
} from "../view.js";

/** How many objects may lie between one level and the next, as `replies` does in `replies.items[]`. */
const MAX_KEYS_ON_ROUTE = 3;
const MAX_STEPS_ON_ROUTE = 6;

/** How the objects at the end of a route are to be read: `fixed` is an object that must not recur. */
export type Reading = (view: View, route: Place) => "record" | "object" | "fixed";

/** All levels of the recursive structure that starts with the objects in `view`, if there is one. */
export function guessLevels(view: View, readingOf: Reading): Set<Evidence> | undefined {
  const top = view.filter((node) => node.objects);
  let levels = new Set(top);
  const routes: Place[] = [];
  // A route found in the deeper levels can bring in more levels, and those more routes.
  for (let size = 0; size < levels.size;) {
    size = levels.size;
    const known = [...levels];
    const taken = new Set(routes.map(idOf));
    const found = routesFrom(known, [], readingOf).filter(
      (route) => !taken.has(idOf(route)) && leadsBack(known, route, routes),
    );
    routes.push(...found);
    levels = closure(top, routes);
  }
  return levels.size > top.length ? levels : undefined;
}

function idOf(route: Place): string {
  return JSON.stringify(
    route.map((step) => (typeof step === "symbol" ? [step.description] : step)),
  );
}

/** The ways from these objects to objects inside them. */
function routesFrom(view: View, route: Place, readingOf: Reading): Place[] {
  if (route.length > MAX_STEPS_ON_ROUTE || view.length === 0) return [];
  const viaItems = route.length > 0 ? routesFrom(itemsIn(view), [...route, ITEMS], readingOf) : [];
  const objects = objectsIn(view);
  if (objects.length === 0) return viaItems;
  const reading = route.length > 0 ? readingOf(view, route) : "object";
  if (reading === "fixed") return viaItems;
  if (reading === "record")
    return [...viaItems, ...routesFrom(valuesIn(objects), [...route, VALUES], readingOf)];
  const mayGoOn = route.filter((step) => typeof step === "string").length < MAX_KEYS_ON_ROUTE;
  const fields = mayGoOn ? [...fieldsIn(groupsIn(objects))] : [];
  const viaKeys = fields.flatMap(([key, field]) => routesFrom(field, [...route, key], readingOf));
  return [...viaItems, ...(route.length > 0 ? [route] : []), ...viaKeys];
}

function follow(view: View, route: Place): View {
  return route.reduce(stepInto, view);
}

function closure(top: View, routes: readonly Place[]): Set<Evidence> {
  const levels = new Set(top);
  for (const node of levels) {
    for (const route of routes)
      for (const next of follow([node], route)) if (next.objects) levels.add(next);
  }
  return levels;
}

/** Levels that merely look alike lack the key that would lead on. */
function leadsBack(view: View, route: Place, established: readonly Place[]): boolean {
  const next = follow(view, route).filter((node) => node.objects);
  const leadsOn = (way: Place): boolean =>
    follow(next, way.slice(0, way.findLastIndex((step) => typeof step === "string") + 1)).length >
    0;
  if (!leadsOn(route) && !established.some(leadsOn)) return false;
  if (!hasRequiredKeysOf(next, view) || !hasRequiredKeysOf(view, next)) return false;
  const fields = fieldsIn(groupsIn(objectsIn(view)));
  return [...closure(next, [route])].every((level) => isAkin(level, fields));
}

function hasRequiredKeysOf(view: View, other: View): boolean {
  const keys = fieldsIn(groupsIn(objectsIn(view)));
  const objects = objectsIn(other);
  return [...fieldsIn(groupsIn(objects))].every(
    ([key, field]) => keys.has(key) || total(field) < total(objects),
  );
}

/** The last level may be all leaves, with keys of their own, but it shares some and none clash. */
function isAkin(level: Evidence, fields: ReadonlyMap<string, View>): boolean {
  if (level.objects?.values) return false;
  const own = [...fieldsIn(groupsIn(objectsIn([level])))];
  const shared = own.filter(([key]) => fields.has(key));
  const clashes = ([key, view]: (typeof own)[number]): boolean => {
    const [a, b] = [typesIn(view), typesIn(fields.get(key) ?? [])];
    // A branch may well end in a plain value where another goes on.
    if (b.has("object") || b.has("array") || a.has("object")) return false;
    return a.size > 0 && b.size > 0 && ![...a].some((type) => b.has(type));
  };
  return (own.length === 0 || shared.length > 0) && !shared.some(clashes);
}
