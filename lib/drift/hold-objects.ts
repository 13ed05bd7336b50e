// Holds the new objects at one place to an old object, record or tagged union.
import { passes } from "../core/guard.js";
import { typeShape, UNKNOWN } from "../core/kinds/leaves.js";
import { objectShape } from "../core/kinds/object.js";
import { takesKey } from "../core/kinds/record.js";
import { isStray } from "../core/kinds/tagged.js";
import { unionShape } from "../core/kinds/union.js";
import { preview } from "../core/preview.js";
import type { Key, Shape, ShapeOf, TypeName, Variant } from "../core/shape.js";
import { type Count, total } from "../infer/evidence/counts.js";
import { type Group, mayBe, type Objects, talliesOf } from "../infer/evidence/evidence.js";
import { fieldsIn, fieldsOf, objectsIn, valuesIn } from "../infer/evidence/pool.js";
import { lackingIn } from "../infer/evidence/seen.js";
import { isDataKey } from "../infer/keys.js";
import { unwrap } from "../shapes/inspect.js";
import { formatPlace, type Place, VALUES } from "../shapes/places.js";
import { splitBounds } from "../shapes/variants.js";
import { addTo } from "../support/lists.js";
import { memoize } from "../support/memoize.js";
import { closestTo } from "../support/spelling.js";
import { someOf } from "../support/words.js";
import { addedKey, type Difference, removedKey, renamedKey, variantChange } from "./change.js";
import { type Finding, type Holder, type Standpoint, stepDown } from "./holder.js";
import { renamedTo } from "./renames.js";
import { shapeShown } from "./shown.js";

const MAX_KEYS_SHOWN = 5;

export class ObjectHolder {
  readonly #values: Holder;
  /** A group may be tried against one shape many times, by way of the unions around it. */
  readonly #tried = memoize((_old: Shape) => new Map<Group, Finding[] | undefined>());

  constructor(values: Holder) {
    this.#values = values;
  }

  /** None, if the old shape takes no such objects at all. */
  hold(old: Shape, groups: readonly Group[], outer: Standpoint): Finding[] | undefined {
    const tried = groups.length === 1 ? this.#tried(old) : undefined;
    if (tried?.has(groups[0])) return tried.get(groups[0]);
    const at = within(old, outer);
    let findings: Finding[] | undefined;
    if (old.kind === "object") findings = this.#fields(old, groups, at, () => old.strict);
    else if (old.kind === "record") findings = this.#record(old, groups, at);
    else if (old.kind === "tagged" || old.kind === "open")
      findings = this.#variants(old, groups, at);
    else if (old.kind === "builtin" && old.name === "object") findings = [];
    tried?.set(groups[0], findings);
    return findings;
  }

  /** For objects that have too many different keys to tell apart. */
  holdUnlisted(old: Shape, objects: Objects, at: Standpoint): Finding[] | undefined {
    const pool = valuesIn([objects]);
    if (old.kind === "record" && old.required.length === 0)
      return [...objects.keys].every((key) => takesKey(old.key, key))
        ? this.#values.hold(old.item, { pool }, stepDown(at, VALUES))
        : undefined;
    const takesAny = old.kind === "object" && old.fields.length === 0 && !old.strict;
    return takesAny || (old.kind === "builtin" && old.name === "object") ? [] : undefined;
  }

  #fields(
    { fields }: ShapeOf<"object">,
    groups: readonly Group[],
    at: Standpoint,
    refuses: (key: string) => boolean,
    tag?: string,
  ): Finding[] {
    const pools = fieldsIn(groups);
    const known = new Set(fields.map(({ key }) => key));
    const added = [...pools].flatMap(([key, pool]) =>
      known.has(key) ? [] : { key, shape: shapeShown(pool, total(pool) < total(groups), key) },
    );
    const found = (difference: Difference, shown: readonly Count[]): Finding =>
      this.#values.found(difference, at, shown, groups);
    const order = [...pools.keys()];
    const renamed = new Set<Key>();
    const changes = fields.flatMap((field, index): Finding[] => {
      const key = String(field.key);
      const pool = pools.get(key);
      if (key === tag) return [];
      if (pool)
        return this.#values.hold(
          field.shape,
          { pool, lacking: lackingIn(groups, key), key },
          stepDown(at, key),
        );
      // That no new example has an optional key is no sign that it is gone.
      if (passes(field.shape, undefined)) return [];
      const to = renamedTo(
        field,
        added.filter((one) => !renamed.has(one.key)),
        order[index],
      );
      if (to) renamed.add(to.key);
      return [found(to ? renamedKey(key, to.key, true) : removedKey(key, true), groups)];
    });
    for (const { key, shape } of added) {
      if (!renamed.has(key) || refuses(key))
        changes.push(found(addedKey(key, shape, refuses(key)), pools.get(key) ?? []));
    }
    const owner = { fields, depth: at.place.length };
    return changes.map((finding) => (finding.owner ? finding : { ...finding, owner }));
  }

  #record(old: ShapeOf<"record">, groups: readonly Group[], at: Standpoint): Finding[] {
    const pools = [...fieldsIn(groups)].filter(([key]) => !old.except.includes(key));
    const strangers = pools.filter(([key]) => !takesKey(old.key, key));
    const required = old.required.map((key) => ({ key, shape: old.item }));
    const missing = this.#fields(objectShape(required), groups, at, () => false).filter(
      ({ breaking }) => breaking,
    );
    const others = pools.filter(([key]) => !old.required.includes(key)).flatMap(([, pool]) => pool);
    this.#noteLostKeys(old, new Set(pools.map(([key]) => key)), at.place);
    return [
      ...missing,
      ...strangers.map(([key, pool]) =>
        this.#values.found(addedKey(key, shapeShown(pool, false, key), true), at, pool, groups),
      ),
      ...this.#values.hold(old.item, { pool: others }, stepDown(at, VALUES)),
    ];
  }

  /** A record may lose any key. If that was only a guess, and the key is no id, someone should know. */
  #noteLostKeys({ seen }: Shape, keys: ReadonlySet<string>, place: Place): void {
    if (!seen || seen.pool.some((node) => mayBe(node, "record"))) return;
    const objects = total(objectsIn(seen.pool));
    const lost = [...fieldsOf(seen.pool)]
      .filter(([key, pool]) => total(pool) === objects && !keys.has(key) && !isDataKey(key))
      .map(([key]) => preview(key));
    if (lost.length === 0) return;
    const why = `it was guessed to be a record, which may lose any key, and it lost ${someOf(lost, MAX_KEYS_SHOWN)}; the hint "object" compares its keys`;
    this.#values.blindSpots.push({ place, why });
  }

  #variants(old: ShapeOf<"tagged" | "open">, groups: readonly Group[], at: Standpoint): Finding[] {
    const { known, other, bounds } = splitBounds(old);
    const { key } = known;
    const variants = known.variants();
    const byTag = new Map(variants.flatMap((one) => one.tags.map((tag) => [tag, one] as const)));
    const types = new Set([...byTag.keys()].map((tag) => typeof tag as TypeName));
    const members = new Map<Variant | undefined, Group[]>();
    const newTags = new Map<unknown, Count[]>();
    for (const group of groups) {
      const field = group.fields.get(key);
      const tags = (field ? talliesOf(field) : []).flatMap(({ values }) => [...values]);
      const fitting = tags.filter(([tag]) => types.has(typeof tag as TypeName));
      for (const [tag, counted] of fitting) if (!byTag.has(tag)) addTo(newTags, tag, counted);
      for (const variant of new Set(fitting.map(([tag]) => byTag.get(tag))))
        addTo(members, variant, group);
    }

    const tags = { pool: fieldsIn(groups).get(key) ?? [], lacking: lackingIn(groups, key) };
    const anyTag = unionShape([...types].map((type) => typeShape(type)));
    const findings = this.#values
      .hold(anyTag, tags, stepDown(at, key))
      .filter(({ breaking }) => breaking);
    const found = (difference: Difference, shown: readonly Count[]): number =>
      findings.push(this.#values.found(difference, at, shown, groups));
    if (other && members.size === 1 && members.has(undefined)) {
      const gone = someOf([...byTag.keys()].map(preview), MAX_KEYS_SHOWN);
      const message = `no known variant is left: none is ${gone}`;
      if (areNewByNature(old, [...byTag.keys()], [...newTags.keys()]))
        this.#values.blindSpots.push({
          place: [...at.place, key],
          why: "no old tag came again, which proves nothing where the old tags hardly repeat either",
        });
      else found({ place: [key], kind: "changed", breaking: true, message }, groups);
    }
    for (const [tag, shown] of newTags) found(variantChange([key, tag], "added", !other), shown);

    for (const [variant, own] of members) {
      const shape = unwrap(variant?.shape ?? other ?? UNKNOWN);
      const refuses = (name: string): boolean =>
        (shape.kind === "object" && shape.strict) ||
        (!!variant && isStray(name, known.keys(), variant));
      const inner =
        shape.kind === "object"
          ? this.#fields(shape, own, within(shape, at), refuses, key)
          : this.#values.hold(shape, { pool: [], groups: own }, at);
      for (const finding of inner) if (variant || finding.breaking) findings.push(finding);
    }
    const told = new Set(
      findings.flatMap(({ place, breaking }) => (breaking ? formatPlace(place) : [])),
    );
    const beyond = bounds ? this.hold(bounds, [...new Set([...members.values()].flat())], at) : [];
    return [
      ...findings,
      ...(beyond ?? []).filter(({ place, breaking }) => breaking && !told.has(formatPlace(place))),
    ];
  }
}

/** With fewer tags than this, it is no wonder that each came only once. */
const MANY_TAGS = 5;

/** Whether nearly every old object had a tag of its own, and the new tags are not just the old ones respelt. */
function areNewByNature(
  { seen }: Shape,
  olds: readonly unknown[],
  news: readonly unknown[],
): boolean {
  if (!seen || olds.length < MANY_TAGS || olds.length < total(objectsIn(seen.pool)) * 0.8)
    return false;
  const spellings = olds.map(String);
  return news.filter((tag) => closestTo(String(tag), spellings)).length * 2 < news.length;
}

/** Inside an old object, the old examples that count are those that had such an object. */
function within({ seen }: Shape, at: Standpoint): Standpoint {
  return seen ? { ...at, before: seen.groups ?? objectsIn(seen.pool) } : at;
}
