// Whether a tag decides what a key holds, or the variants merely happened to differ there.
import { addTo, areDisjoint } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { compareText } from "../../support/words.js";
import { total } from "../evidence/counts.js";
import { type Group, mayBe } from "../evidence/evidence.js";
import { fieldsIn, fieldsOf, itemsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import { nullsIn } from "../evidence/seen.js";
import { distinctIn, type Split } from "../evidence/split.js";
import { TAG_KEYS } from "../key-names.js";
import { guessRecord } from "./record.js";

const MAX_DEPTH = 4;
/** To compare every two of many variants would cost too much, and the commonest ones tell enough. */
const MAX_COMPARED = 12;

/** Keys that hold whatever the variant has to say. */
export const PAYLOAD_KEY =
  /^(?:data|payload|body|details?|attributes|properties|props|params|args|options|config|settings|content|value|object|result|spec)$/;

/** What one variant showed under a key. */
interface Side {
  readonly pool: Pool;
  readonly groups: readonly Group[];
}

/** The keys that several variants share, and in which they really differ. Those of `keysDecidedByNull` are among them. */
export function keysDecidedBelow(split: Split, minObjects?: number): Set<string> {
  const differing = keysWhere(split, (a, b, key) =>
    differ(a.pool, b.pool, PAYLOAD_KEY.test(key), 0),
  );
  return new Set([...differing, ...keysDecidedByNull(split, minObjects)]);
}

/**
 * The keys that are always null in one variant and never in another. Each of the two must have `minObjects`
 * different objects, as one object that was seen many times may have a null by chance.
 */
export function keysDecidedByNull(split: Split, minObjects = 2): string[] {
  const isVaried = memoize((groups: readonly Group[]) => distinctIn(groups) >= minObjects);
  return keysWhere(
    split,
    (a, b) =>
      (isNullOnlyInFirst(a.pool, b.pool) || isNullOnlyInFirst(b.pool, a.pool)) &&
      isVaried(a.groups) &&
      isVaried(b.groups),
  );
}

/** The keys under which some two variants pass a test. */
function keysWhere(
  { key: tag, branches }: Split,
  test: (a: Side, b: Side, key: string) => boolean,
): string[] {
  const sides = new Map<string, Side[]>();
  const byCount = branches.toSorted(
    (a, b) => b.count - a.count || compareText(String(a.tag), String(b.tag)),
  );
  for (const { groups } of byCount)
    for (const [key, pool] of fieldsIn(groups))
      if (key !== tag) addTo(sides, key, { pool, groups });
  const passes = (key: string, all: readonly Side[]): boolean =>
    all.slice(0, MAX_COMPARED).some((a, i) => all.slice(i + 1).some((b) => test(a, b, key)));
  return [...sides].filter(([key, all]) => passes(key, all)).map(([key]) => key);
}

/** Whether `a` is always null and `b` never is, and holds objects or arrays. Each side needs at least two values. */
function isNullOnlyInFirst(a: Pool, b: Pool): boolean {
  const nulls = (pool: Pool): number => total(nullsIn(pool));
  const types = typesIn(b);
  return (
    total(a) > 1 &&
    total(b) > 1 &&
    nulls(a) === total(a) &&
    nulls(b) === 0 &&
    (types.has("object") || types.has("array"))
  );
}

/**
 * Whether two variants hold different things under one key: other types, or objects that each have a key
 * of their own. `{ a }` differs from `{ b }`. It differs from `{ a, b }` only under a payload key, such as `data`.
 */
function differ(a: Pool, b: Pool, isPayload: boolean, depth: number): boolean {
  if (a.length === 0 || b.length === 0 || a[0] === b[0] || depth > MAX_DEPTH) return false;
  if (mayBe(a[0], "unknown")) return false;
  if (areDisjoint(typesIn(a), typesIn(b))) return true;
  const [left, right] = [objectsIn(a), objectsIn(b)];
  if (left.length === 0 || right.length === 0)
    return differ(itemsIn(a), itemsIn(b), false, depth + 1);
  // What lies under a tag of its own is that tag's to decide.
  const [own, other] = [fieldsOf(a), fieldsOf(b)];
  if (!isPayload && TAG_KEYS.some((key) => own.has(key) && other.has(key))) return false;
  if ([left, right].some((objects) => objects.some((node) => node.values) || guessRecord(objects)))
    return false;
  const hasOwnKey = (fields: Map<string, Pool>, count: number, rival: Map<string, Pool>): boolean =>
    [...fields].some(([key, pool]) => total(pool) === count && !rival.has(key));
  const sidesWithOwnKey =
    Number(hasOwnKey(own, total(left), other)) + Number(hasOwnKey(other, total(right), own));
  // Large objects that differ in a few keys are one kind of thing all the same.
  const common = [...own.keys()].filter((key) => other.has(key)).length;
  const areMostlyAlike = common * 3 > (own.size + other.size - common) * 2;
  if (isPayload ? sidesWithOwnKey > 0 : sidesWithOwnKey === 2 && !areMostlyAlike) return true;
  return (
    isPayload &&
    [...own].some(([key, pool]) =>
      differ(pool, other.get(key) ?? [], PAYLOAD_KEY.test(key), depth + 1),
    )
  );
}
