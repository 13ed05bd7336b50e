import { passes } from "../core/guard.js";
import { preview } from "../core/preview.js";
import type { Shape, ShapeOf } from "../core/shape.js";
import { shapesIn } from "../shapes/children.js";
import { fingerprints } from "../shapes/fingerprint.js";
import { type BareShape, facetsAt, lazyFinder, shapesBelow, unwrap } from "../shapes/inspect.js";
import { hasKeying, keysOf } from "../shapes/keys.js";
import { ITEMS, KEYS, type Place, type Step, stepOf, VALUES } from "../shapes/places.js";
import { memoize } from "../support/memoize.js";
import { alternativesOf, describe, isUnsettled, tagsOf } from "./alternatives.js";
import { coversWhole } from "./covers.js";
import type { Change } from "./diff.js";
import { compareKeys } from "./keys.js";

/** A change, at a place below the shapes that are being compared. */
export interface Difference extends Omit<Change, "path"> {
  readonly place: Place;
}

type Container = ShapeOf<"object" | "record" | "array" | "tuple" | "set" | "map">;

const CONTAINERS: Partial<Record<Shape["kind"], string>> = {
  object: "object",
  record: "object",
  array: "array",
  tuple: "array",
  set: "set",
  map: "map",
};

const MAX_STEPS_UNKEPT = 20_000;

export function below(step: Step | symbol, changes: readonly Difference[]): Difference[] {
  return changes.map((change) => ({ ...change, place: [stepOf(step), ...change.place] }));
}

/** Where one part is held to a wider whole, that it is narrower is no news. */
export function concernsReader({ breaking, kind }: Difference): boolean {
  return breaking || kind === "added" || kind === "renamed";
}

function isSafe(changes: readonly Difference[]): boolean {
  return !changes.some(({ breaking }) => breaking);
}

/** It errs towards "breaking": what it cannot show to pass the old shape, it takes to fail. */
export class Comparison {
  readonly #print = fingerprints();
  readonly #hasLazy = lazyFinder();
  /** A pair that is being compared counts as unchanged, which ends a recursion. */
  readonly #results = memoize((_old: Shape | number) => new Map<Shape | number, Difference[]>());
  #steps = 0;

  of(before: Shape, after: Shape): Difference[] {
    const [old, fresh] = [unwrap(before), unwrap(after)];
    if (this.#print(old) === this.#print(fresh) && !isUnsettled(old)) return [];
    // On the way round a recursion, equal shapes may be made anew.
    const recurs = this.#hasLazy(old) && this.#hasLazy(fresh);
    const results = this.#results(recurs ? this.#print(old) : old);
    const key = recurs ? this.#print(fresh) : fresh;
    const known = results.get(key);
    if (known) return known;
    results.set(key, []);
    const changes = this.#compare(old, fresh);
    // A result that rests on such a pair holds only inside it. In a large knot, it is kept all the same.
    if (recurs && ++this.#steps < MAX_STEPS_UNKEPT) results.delete(key);
    else results.set(key, changes);
    return changes;
  }

  #compare(old: BareShape, fresh: BareShape): Difference[] {
    const here = (kind: Change["kind"], breaking: boolean): Difference => ({
      place: [],
      kind,
      breaking,
      message: `${describe(old)}, now ${describe(fresh)}`,
    });
    const news = alternativesOf(fresh);
    if (isUnsettled(old))
      return news.every((one) => one.kind !== "literal" || passes(old, one.values[0]))
        ? []
        : [here("widened", true)];

    const olds = alternativesOf(old);
    const used = new Set<Shape>();
    const changes: Difference[] = [];
    let [isWider, isNarrower] = [false, false];
    for (const one of news) {
      const match = this.#match(old, olds, one);
      for (const partner of match?.partners ?? []) used.add(partner);
      isNarrower ||= !!match?.isNarrower;
      if (match) changes.push(...match.changes);
      else if (tagsOf(one).size > 0 && olds.some((other) => tagsOf(other).size > 0))
        changes.push(variantChange(one, "added", true));
      else isWider = true;
    }

    const isLearnt = [fresh, ...news].some((shape) => shape.seen);
    const unused = olds.filter(
      (one) => !used.has(one) && !news.some((other) => coversWhole(other, one, this.#print)),
    );
    const lostVariants = unused.filter(
      (one) => tagsOf(one).size > 0 && news.some((other) => other.kind === "object"),
    );
    if (!isLearnt) changes.push(...lostVariants.map((one) => variantChange(one, "removed", false)));
    // What new examples merely do not show is no change.
    const isUnshown = (one: BareShape): boolean =>
      isLearnt &&
      (isUnsettled(fresh) ||
        one.seen?.count === 0 ||
        (one.kind === "literal" && one.values[0] !== null));
    const lost = unused.filter((one) => !lostVariants.includes(one) && !isUnshown(one));
    if (isWider)
      return [
        here(
          lost.length > 0 || (isUnsettled(fresh) && used.size === 0) ? "changed" : "widened",
          true,
        ),
        ...changes,
      ];
    return lost.length > 0 || (isNarrower && !isLearnt)
      ? [here("narrowed", false), ...changes]
      : changes;
  }

  /** The old alternatives that take a new one, and what differs inside. None, if no old one is of its kind. */
  #match(
    old: BareShape,
    olds: readonly BareShape[],
    fresh: BareShape,
  ): { partners: readonly Shape[]; changes: Difference[]; isNarrower?: boolean } | undefined {
    const whole = olds.filter((one) => coversWhole(one, fresh, this.#print));
    if (whole.length > 0)
      return {
        partners: whole,
        changes: [],
        isNarrower: whole.every((one) => this.#print(one) !== this.#print(fresh)),
      };
    // It may be a string only for want of examples, as where the old ones showed a format or a tag.
    const shown =
      fresh.kind === "type" && fresh.type === "boolean" && !fresh.seen
        ? [true, false]
        : fresh.seen?.isWhole
          ? fresh.seen.values?.map(([value]) => value)
          : undefined;
    if (shown && fresh.kind !== "builtin" && shown.every((value) => passes(old, value)))
      return {
        partners: olds.filter((one) => shown.some((value) => passes(one, value))),
        changes: [],
      };

    const trials = olds.flatMap((one) => {
      const changes = this.#inside(one, fresh);
      return changes ? { partners: [one], changes } : [];
    });
    const cost = ({ changes }: (typeof trials)[number]): number =>
      changes.reduce((sum, { breaking }) => sum + (breaking ? 1000 : 1), 0);
    const best = trials.sort((a, b) => cost(a) - cost(b)).at(0);
    // A new tag that an open union takes as "any other".
    if (best?.partners[0].seen?.count === 0 && tagsOf(fresh).size > 0)
      return {
        ...best,
        changes: [
          variantChange(fresh, "added", false),
          ...best.changes.filter(({ breaking }) => breaking),
        ],
      };
    if (best && fresh.seen?.count === 0) return { ...best, changes: [] };
    if (!best && fresh.seen?.count === 0) return { partners: [], changes: [] };
    if (best && isSafe(best.changes)) return best;
    // What must pass several tests is covered if one of them is.
    const parts = fresh.kind === "all" || fresh.kind === "where" ? shapesIn(fresh) : [];
    // An object is covered only in the keys that it names, so no other test may name any.
    const tests = parts.filter(
      (part) =>
        parts.every((other) => other === part || !hasKeying(other, "listed", "open")) &&
        // Another test may ask for a Map or an instance, which no record takes.
        !(hasKeying(part, "listed") && hasKeying(old, "open")),
    );
    return tests.some((test) => isSafe(this.of(old, test)))
      ? { partners: olds, changes: [], isNarrower: true }
      : best;
  }

  #inside(old: BareShape, fresh: BareShape): Difference[] | undefined {
    if (old.kind === "all") {
      const changes = old.members.flatMap((member) =>
        this.of(member, fresh).flatMap((change) => asMemberOf(old, member, change)),
      );
      return changes.some(({ breaking, place }) => breaking && place.length === 0)
        ? undefined
        : changes.filter(concernsReader);
    }
    if (old.kind === "where" && fresh.kind === "where" && old.refine === fresh.refine)
      return this.of(old.of, fresh.of);
    if (!CONTAINERS[old.kind] || CONTAINERS[old.kind] !== CONTAINERS[fresh.kind]) return undefined;
    // Two objects with different values under one key are different variants.
    const tags = tagsOf(fresh);
    if ([...tagsOf(old)].some(([key, tag]) => tags.has(key) && tags.get(key) !== tag))
      return undefined;
    return this.#containers(old as Container, fresh as Container);
  }

  #containers(old: Container, fresh: Container): Difference[] | undefined {
    if (old.kind === "object" || old.kind === "record")
      return fresh.kind === "object" || fresh.kind === "record"
        ? compareKeys(old, fresh, this)
        : undefined;
    if (old.kind === "tuple") {
      const [min, max] =
        fresh.kind === "tuple"
          ? [fresh.minLength, fresh.items.length]
          : [Number(fresh.seen?.min ?? 0), Number(fresh.seen?.max ?? Infinity)];
      if (min < old.minLength || max > old.items.length) return undefined;
      return old.items
        .slice(0, max)
        .flatMap((item, i) => below(i, this.of(item, shapesBelow([fresh], i)[0])));
    }
    const items = shapesBelow([fresh]).flatMap((item) => this.of(old.item, item));
    const keys =
      old.kind === "map" && fresh.kind === "map" ? below(KEYS, this.of(old.key, fresh.key)) : [];
    return [
      ...keys,
      ...below(
        old.kind === "map" ? VALUES : ITEMS,
        fresh.kind === "tuple" ? items.filter(concernsReader) : items,
      ),
    ];
  }
}

/** Judges a key that one member of an `allOf` lacks. If another has it, only a strict member minds. */
function asMemberOf(all: Shape, member: Shape, change: Difference): Difference[] {
  const [owner, key] = [change.place.slice(0, -1), change.place.at(-1) as string];
  if (change.kind !== "added" || !facetsAt(all, owner).flatMap(keysOf).includes(key))
    return [change];
  const isStrict = facetsAt(member, owner).some((facet) => facet.kind === "object" && facet.strict);
  return isStrict ? [{ ...change, breaking: true }] : [];
}

function variantChange(variant: Shape, kind: "added" | "removed", breaking: boolean): Difference {
  const [[key, tag]] = tagsOf(variant);
  return {
    place: [String(key)],
    kind,
    breaking,
    message: `the variant ${preview(tag)} is ${kind === "added" ? "new" : "gone"}`,
  };
}
