// Which places hold one and the same kind of thing.
import { formatPlace, ITEMS, lastKeyOf, type Place } from "../../introspect/places.js";
import { addTo, areDisjoint, groupBy } from "../../support/lists.js";
import { compareText, singular, wordsOf } from "../../support/words.js";
import { mayBe } from "../evidence/evidence.js";
import { total } from "../evidence/counts.js";
import { fieldsOf, itemsIn, objectsIn, type Pool, typesIn } from "../evidence/pool.js";
import { PAYLOAD_KEY } from "./payload.js";
import { guessRecord, isMapByName } from "./record.js";
import { doTagsOverlap, type Tags, tagsIn } from "./tag.js";

/** The objects that a first round of learning met at one place. */
export interface Sighting {
  readonly place: Place;
  /** The other places that lead to these objects, as those of a shared thing around them. */
  readonly aliases: readonly Place[];
  readonly nodes: Pool;
  /** Set if a hint keeps them from being guessed the same as others. */
  readonly isKeptApart: boolean;
  readonly isInVariant: boolean;
}

/** What some values are, and what is inside them. The items of a list are under `ITEMS`. */
interface Contents {
  readonly types: Set<string>;
  readonly parts: Map<string | typeof ITEMS, Contents>;
}

interface Cluster extends Contents {
  readonly sightings: Sighting[];
  readonly required: Set<unknown>;
  /** The last word of the key that leads to it: `address`, of `billingAddress`. */
  readonly noun: string;
  readonly tags: Tags;
  /** The places where it stands, by their `homeOf`. */
  readonly homes: Map<string, Place>;
}

/** Objects with only such keys are alike by chance. */
const COMMON_KEY =
  /^(?:id|name|url|href|type|kind|key|value|label|code|title|text|count|min|max|[xyz])$/;
/** The keys under which a wrapper, such as a page of results, holds its content. */
const CONTENT_KEY =
  /^(?:items|data|results?|records|rows|list|entries|values?|content|elements|nodes?|edges|hits|payload|body|response)$/i;
/** Of two objects whose keys differ, this share of the keys must be in both. */
const LIKENESS = 0.75;
const MIN_KEYS_IF_UNEQUAL = 3;
const MAX_DEPTH = 5;
/** An object is compared with no more clusters than this, so that the cost follows the number of places. */
const MAX_COMPARED = 24;

/** The key that objects stand under, alone or in a list, as a path: `order.line`, for `order.line[]`. */
function homeOf(place: Place): string {
  return formatPlace(place.slice(0, place.findLastIndex((step) => step !== ITEMS) + 1));
}

/** As `guessSameThings`, but only among objects under one key, which TypeScript takes for one type too. */
export function guessSameUnderOneKey(
  sightings: readonly Sighting[],
  keepsVariants: boolean,
): Sighting[][] {
  const shareable = keepsVariants ? sightings.filter(({ isInVariant }) => !isInVariant) : sightings;
  const homes = [...groupBy(shareable, ({ place }) => homeOf(place)).values()];
  return homes.filter(({ length }) => length > 1).flatMap(guessSameThings);
}

/** Lists of sightings that are to be learnt together, the same in any order of the examples. */
export function guessSameThings(sightings: readonly Sighting[]): Sighting[][] {
  const singles = sightings
    .map(clusterOf)
    .map((cluster) => {
      const { place } = cluster.sightings[0];
      const paths = pathsIn(cluster).sort();
      // The variants of a union have several sightings at one place.
      const order = [
        formatPlace(place),
        summaryOf(cluster),
        [...cluster.required].sort(),
        tagsOf(cluster),
      ].join("\n");
      return { cluster, paths, depth: place.length, order };
    })
    .sort((a, b) => a.depth - b.depth || compareText(a.order, b.order));
  /** The clusters by each of their keys, inner keys, tags and places, so that only those that are at all alike are compared. */
  const index = new Map<string, Cluster[]>();
  const clusters: Cluster[] = [];
  for (const { cluster, paths } of singles) {
    const keys = JSON.stringify([...cluster.parts.keys()].sort());
    const [homeKey] = cluster.homes.keys();
    const indexKeys = [
      ...tagsOf(cluster).map((tag) => `${homeKey} ${tag}`),
      `${keys} ${cluster.noun} ${paths.join()}`,
      `${keys} ${cluster.noun}`,
      keys,
      `in ${homeKey}`,
    ];
    const own = cluster.parts.size < MIN_KEYS_IF_UNEQUAL ? [] : paths;
    const rarest = own
      .map((path) => index.get(path) ?? [])
      .filter(({ length }) => length > 0)
      .sort((a, b) => a.length - b.length);
    const near = new Set<Cluster>();
    for (const list of [...indexKeys.map((indexKey) => index.get(indexKey) ?? []), ...rarest])
      for (const other of near.size < MAX_COMPARED ? list.slice(0, MAX_COMPARED / 4) : [])
        near.add(other);
    const match = [...near].find((other) => areSame(other, cluster));
    if (match) {
      match.sightings.push(...cluster.sightings);
      absorb(match, cluster);
      for (const [key, tags] of match.tags)
        for (const tag of cluster.tags.get(key) ?? []) tags.add(tag);
      if (!match.homes.has(homeKey)) {
        match.homes.set(homeKey, cluster.sightings[0].place);
        addTo(index, `in ${homeKey}`, match);
      }
      for (const key of match.required) if (!cluster.required.has(key)) match.required.delete(key);
      continue;
    }
    clusters.push(cluster);
    for (const indexKey of [...indexKeys, ...own]) addTo(index, indexKey, cluster);
  }
  return clusters.map((cluster) => cluster.sightings).filter((list) => list.length > 1);
}

function clusterOf(sighting: Sighting): Cluster {
  const fields = [...fieldsOf(sighting.nodes)];
  const count = total(objectsIn(sighting.nodes));
  return {
    sightings: [sighting],
    types: new Set(),
    parts: new Map(fields.map(([key, pool]) => [key, contentsOf(pool, key, 1)])),
    required: new Set(fields.filter(([, pool]) => total(pool) === count).map(([key]) => key)),
    noun: singular(wordsOf(lastKeyOf(sighting.place)).split(" ").at(-1) ?? ""),
    tags: tagsIn(sighting.nodes),
    homes: new Map([[homeOf(sighting.place), sighting.place]]),
  };
}

function tagsOf({ tags }: Cluster): string[] {
  return [...tags]
    .flatMap(([key, values]) => [...values].map((tag) => `${key}=${String(tag)}`))
    .sort();
}

function contentsOf(pool: Pool, key: string, depth: number): Contents {
  const contents: Contents = { types: typesIn(pool), parts: new Map() };
  if (pool.some((node) => mayBe(node, "unknown"))) return { ...contents, types: new Set() };
  if (depth >= MAX_DEPTH) return contents;
  if (contents.types.has("array"))
    contents.parts.set(ITEMS, contentsOf(itemsIn(pool), key, depth + 1));
  const objects = objectsIn(pool);
  // The keys of a record say nothing of what it is.
  if (objects.length === 0 || isMapByName(key, objects) || guessRecord(objects)) return contents;
  for (const [name, inner] of fieldsOf(pool))
    contents.parts.set(name, contentsOf(inner, name, depth + 1));
  return contents;
}

function pathsIn({ parts }: Contents, start = "", depth = 0): string[] {
  return [...parts].flatMap(([key, inner]) => {
    const path = `${start}.${String(key)}`;
    return [path, ...(depth < 2 ? pathsIn(inner, path, depth + 1) : [])];
  });
}

function summaryOf({ types, parts }: Contents): string {
  const inner = [...parts].map(([key, part]) => `${String(key)}:${summaryOf(part)}`);
  return `${[...types].sort().join("|")}{${inner.sort().join()}}`;
}

/**
 * Whether two places hold the same kind of object. Two with `{ id, name, email }` do. Two with
 * `{ id, name, url }` do not, unless their keys end in one noun, as `team` and `homeTeam` do.
 */
function areSame(a: Cluster, b: Cluster): boolean {
  const overlap = doTagsOverlap(a.tags, b.tags);
  if (overlap === false) return false;
  const [[home, place]] = b.homes;
  const neighbour = a.homes.get(home);
  const common = [...b.parts.keys()].filter((key) => a.parts.has(key));
  const all = a.parts.size + b.parts.size - common.length;
  // Under one key, the longer place is the one inside a list.
  const isOneAList = !!neighbour && neighbour.length !== place.length && common.length > 0;
  if (isOneAList || (neighbour && overlap)) return true;
  if (neighbour) return areSameInVariants(a, b, lastKeyOf(place), common.length / all);
  // A key that one place always has and the other never does sets them apart, unless their names agree.
  const areKeysAlike =
    common.length < all
      ? common.length >= all * LIKENESS &&
        ((hasRequired(a, b) && hasRequired(b, a)) ||
          (all - common.length === 1 && a.noun === b.noun))
      : all > 3 ||
        (all === 3 && !common.every((key) => COMMON_KEY.test(String(key)))) ||
        (all > 1 && a.noun === b.noun);
  return areKeysAlike && keepMostRequired(a, b) && holdTheSame(a, b) && !isOnlyOnePageEmpty(a, b);
}

/**
 * Whether two variants hold one kind of object under `key`. `likeness` is the share of their keys that both have.
 * `{ id, name }` and `{ id, name, avatar }` are one thing under `customer`, and two under a payload such as `data`.
 */
function areSameInVariants(a: Cluster, b: Cluster, key: string, likeness: number): boolean {
  if (likeness * 3 < 2) return false;
  if (PAYLOAD_KEY.test(key)) return hasRequired(a, b) && hasRequired(b, a) && holdTheSame(a, b);
  return [...b.parts].every(
    ([name, { types }]) => !areDisjoint(types, a.parts.get(name)?.types ?? types),
  );
}

/** Whether at least half of what either requires would stay required. A mix of unlike objects would leave nothing to check. */
function keepMostRequired(a: Cluster, b: Cluster): boolean {
  const both = [...a.required].filter((key) => b.required.has(key)).length;
  return both * 2 >= Math.max(a.required.size, b.required.size);
}

function hasRequired(one: Cluster, other: Cluster): boolean {
  return [...one.required].every((key) => other.parts.has(key as string));
}

/** Whether what two objects hold under the keys that both have could be of one type. */
function holdTheSame(a: Contents, b: Contents): boolean {
  return [...b.parts].every(([key, mine]) => {
    const theirs = a.parts.get(key);
    if (!theirs) return true;
    const [fewer, more] = [mine, theirs]
      .map(({ parts }) => [...parts.keys()].filter((one) => one !== ITEMS))
      .sort((x, y) => x.length - y.length);
    const known = new Set(more);
    const common = fewer.filter((one) => known.has(one)).length;
    const all = fewer.length + more.length - common;
    const isContent = key === ITEMS || CONTENT_KEY.test(key);
    // The items of two pages must share most keys. Any other part may have just a few of the keys of its twin.
    const agree =
      common >= all * LIKENESS ||
      (common === fewer.length && (common * 3 >= all * 2 || !isContent || common === 0));
    return agree && !areDisjoint(mine.types, theirs.types) && holdTheSame(theirs, mine);
  });
}

/** An empty page may be a page of anything, so it is not taken for one that has items. */
function isOnlyOnePageEmpty(a: Cluster, b: Cluster): boolean {
  const isEmpty = ({ types, parts }: Contents): boolean =>
    [...parts.values()].every(isEmpty) &&
    [...types].every((type) => type === "array" || type === "object");
  return (
    !a.parts.has("id") &&
    [...a.parts].some(
      ([key, mine]) =>
        CONTENT_KEY.test(String(key)) &&
        isEmpty(mine) !== isEmpty(b.parts.get(key) ?? mine) &&
        (mine.parts.size > 0 || !!b.parts.get(key)?.parts.size),
    )
  );
}

function absorb(home: Contents, { types, parts }: Contents): void {
  for (const type of types) home.types.add(type);
  for (const [key, inner] of parts) {
    const own = home.parts.get(key);
    if (own) absorb(own, inner);
    else home.parts.set(key, inner);
  }
}
