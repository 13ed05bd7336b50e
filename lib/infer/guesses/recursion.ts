import { formatPlace, ITEMS, type Place, type Step, VALUES } from "../../introspect/places.js";
import { areDisjoint } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { total } from "../evidence/counts.js";
import type { Evidence } from "../evidence/evidence.js";
import {
  fieldsIn,
  fieldsOf,
  groupsIn,
  itemsIn,
  objectsIn,
  type Pool,
  stepInto,
  typesIn,
  valuesIn,
} from "../evidence/pool.js";

/** How many objects may lie between one level and the next, as `replies` does in `replies.items[]`. */
const MAX_KEYS_ON_ROUTE = 3;
const MAX_STEPS_ON_ROUTE = 6;
/** Past this many levels, a route that leads back is not also tried as the start of longer ones. */
const MANY_LEVELS = 200;

/** What the objects at the end of a route are: `fixed` is an object that must not recur. */
export type Classify = (pool: Pool, route: Place) => "record" | "object" | "fixed";

/** The routes from one level to the next, as a tree of their steps. */
interface Routes {
  readonly next: Map<Step, Routes>;
  isEnd: boolean;
}

/** All levels of the recursive structure that starts with the objects in `pool`, if there is one. */
export function guessLevels(
  pool: Pool,
  classify: Classify,
  areTwoThings: (a: Pool, b: Pool) => boolean,
): Set<Evidence> | undefined {
  const top = pool.filter((node) => node.objects);
  let levels = new Set(top);
  const routes: Place[] = [];
  // A route found in the deeper levels can bring in more levels, and those more routes.
  for (let size = 0; size < levels.size;) {
    size = levels.size;
    const taken = new Set(routes.map(formatPlace));
    const leadsBack = likenessTest([...levels], [...routes]);
    visitRoutes([...levels], [], classify, (route, next) => {
      const isTaken = taken.has(formatPlace(route));
      const isNew = !isTaken && leadsBack(route, next) && !areTwoThings([...levels], next);
      if (isNew) routes.push(route);
      return !(isTaken || isNew) || size < MANY_LEVELS;
    });
    levels = levelsReached(top, routes);
  }
  return levels.size > top.length ? levels : undefined;
}

/** Visits the ways from these objects to objects inside them. `visit` says whether to go on from there. */
function visitRoutes(
  pool: Pool,
  route: Place,
  classify: Classify,
  visit: (route: Place, end: Pool) => boolean,
): void {
  if (route.length > MAX_STEPS_ON_ROUTE || pool.length === 0) return;
  const goOn = (inner: Pool, step: Step): void =>
    visitRoutes(inner, [...route, step], classify, visit);
  if (route.length > 0) goOn(itemsIn(pool), ITEMS);
  const objects = objectsIn(pool);
  if (objects.length === 0) return;
  const kind = route.length > 0 ? classify(pool, route) : "object";
  if (kind === "record") goOn(valuesIn(objects), VALUES);
  if (kind !== "object" || (route.length > 0 && !visit(route, pool))) return;
  if (route.filter((step) => typeof step === "string").length >= MAX_KEYS_ON_ROUTE) return;
  for (const [key, field] of fieldsIn(groupsIn(objects))) goOn(field, key);
}

function treeOf(routes: readonly Place[]): Routes {
  const root: Routes = { next: new Map(), isEnd: false };
  for (const route of routes) {
    let node = root;
    for (const step of route) {
      const child = node.next.get(step) ?? { next: new Map(), isEnd: false };
      node.next.set(step, child);
      node = child;
    }
    node.isEnd = true;
  }
  return root;
}

/** The objects in `top`, and all that the routes lead to from them, to any depth. */
function levelsReached(top: Pool, routes: readonly Place[]): Set<Evidence> {
  const levels = new Set(top);
  const follow = (node: Evidence, { next }: Routes): void => {
    const take = (child: Evidence, rest: Routes | undefined): void => {
      // An object whose keys were too many to keep is a record, and no level.
      if (rest?.isEnd && child.objects && !child.objects.values) levels.add(child);
      if (rest) follow(child, rest);
    };
    for (const item of node.arrays?.items ?? []) take(item, next.get(ITEMS));
    if (!node.objects) return;
    if (next.has(VALUES))
      for (const value of valuesIn([node.objects])) take(value, next.get(VALUES));
    for (const { fields } of node.objects.groups.values())
      for (const [key, field] of fields) take(field, next.get(key));
  };
  const tree = treeOf(routes);
  for (const node of levels) follow(node, tree);
  return levels;
}

/** A test of whether the objects at the end of a route are more of these levels. */
function likenessTest(
  levels: Pool,
  established: readonly Place[],
): (route: Place, end: Pool) => boolean {
  const fields = fieldsOf(levels);
  const required = requiredKeys(levels, fields);
  const typesAt = memoize((key: string) => typesIn(fields.get(key) ?? []));
  return (route, end) => {
    const next = end.filter((node) => node.objects);
    const own = fieldsOf(next);
    // Levels that merely look alike lack the key that would lead on.
    const leadsOn = (way: Place): boolean =>
      way
        .slice(1, way.findLastIndex((step) => typeof step === "string") + 1)
        .reduce(stepInto, own.get(way[0] as string) ?? []).length > 0;
    return (
      required.every((key) => own.has(key)) &&
      requiredKeys(next, own).every((key) => fields.has(key)) &&
      (leadsOn(route) || established.some(leadsOn)) &&
      [...levelsReached(next, [route])].every((level) => fitsLevels(level, fields, typesAt))
    );
  };
}

function requiredKeys(pool: Pool, fields: ReadonlyMap<string, Pool>): string[] {
  const count = total(objectsIn(pool));
  return [...fields].filter(([, field]) => total(field) >= count).map(([key]) => key);
}

/**
 * Whether one level fits the others. The last may be all leaves, with keys of their own, so it is
 * enough that it shares a key with them, and that no shared key has another type.
 */
function fitsLevels(
  level: Evidence,
  fields: ReadonlyMap<string, Pool>,
  typesAt: (key: string) => Set<string>,
): boolean {
  if (level.objects?.values) return false;
  const own = [...fieldsOf([level])];
  const shared = own.filter(([key]) => fields.has(key));
  const clashes = ([key, pool]: (typeof own)[number]): boolean => {
    const [a, b] = [typesIn(pool), typesAt(key)];
    // A branch may well end in a plain value where another goes on.
    return !(b.has("object") || b.has("array") || a.has("object")) && areDisjoint(a, b);
  };
  return (own.length === 0 || shared.length > 0) && !shared.some(clashes);
}
