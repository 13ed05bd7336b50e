// Whether a tag decides what a key holds, or the variants merely happened to differ there.
import { addTo, areDisjoint } from "../../support/lists.js";
import { memoize } from "../../support/memoize.js";
import { compareText } from "../../support/words.js";
import { total } from "../evidence/counts.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, fieldsOf, itemsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import { nullsIn } from "../evidence/seen.js";
import { distinctIn, type Split } from "../evidence/split.js";
import { TAG_KEYS } from "../keys.js";
import { guessRecord } from "./record.js";

const MAX_DEPTH = 4;
/** To compare every two of many variants would cost too much, and the commonest ones tell enough. */
const MAX_COMPARED = 12;

const PAYLOAD_KEY =
  /^(?:data|payload|body|details?|attributes|properties|props|params|args|options|config|settings|content|value|object|result|spec)$/;

/**
 * The keys that several variants share, and in which they really differ. A key that is always null in one
 * variant and never in another counts too, if each of the two has `minObjectsForNull` different objects.
 */
export function keysDecidedBelow(
  { key: tag, branches }: Split,
  minObjectsForNull = Infinity,
): Set<string> {
  const pools = new Map<string, Pool[]>();
  const byCount = branches.toSorted(
    (a, b) => b.count - a.count || compareText(String(a.tag), String(b.tag)),
  );
  const groupsOf = new Map<Pool, readonly Group[]>();
  for (const { groups } of byCount) {
    for (const [key, pool] of fieldsIn(groups)) {
      addTo(pools, key, pool);
      groupsOf.set(pool, groups);
    }
  }
  // One object that was seen many times may have a null by chance.
  const isVaried = memoize(
    (groups: readonly Group[] = []) => distinctIn(groups) >= minObjectsForNull,
  );
  const differByNull = (a: Pool, b: Pool): boolean =>
    (isNullOnlyInFirst(a, b) || isNullOnlyInFirst(b, a)) &&
    [a, b].every((pool) => isVaried(groupsOf.get(pool)));
  const isDecided = (key: string, all: readonly Pool[]): boolean =>
    all
      .slice(0, MAX_COMPARED)
      .some((a, i) =>
        all.slice(i + 1).some((b) => differ(a, b, PAYLOAD_KEY.test(key), 0) || differByNull(a, b)),
      );
  return new Set(
    [...pools].filter(([key, all]) => key !== tag && isDecided(key, all)).map(([key]) => key),
  );
}

/** Whether `a` is always null and `b` never is, and holds objects or arrays. Two values each will do, and one will not. */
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
