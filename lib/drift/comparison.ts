import { passes } from "../core/guard.js";
import type { Key, Shape, ShapeOf } from "../core/shape.js";
import { isUnsettled, Shown } from "../infer/shown.js";
import { shapesIn } from "../introspect/children.js";
import { fingerprints } from "../introspect/fingerprint.js";
import {
  fieldOf,
  type BareShape,
  lazyFinder,
  optionsOf,
  shapesBelow,
  unwrap,
} from "../introspect/inspect.js";
import { hasKeying } from "../introspect/keys.js";
import { formatPlace, ITEMS, KEYS, VALUES } from "../introspect/places.js";
import { splitBounds } from "../introspect/variants.js";
import { jsonTypeOf } from "../introspect/json-type.js";
import { memoize } from "../support/memoize.js";
import { alternativesOf, describe, tagsOf } from "./alternatives.js";
import { under, type Change, mattersToConsumer, costOf, type Difference } from "./change.js";
import { coversWhole } from "./covers.js";
import type { Finding } from "./finding.js";
import { checkExamples } from "./check-examples.js";
import { compareKeys } from "./compare-keys.js";
import {
  isKeyKnownTo,
  keysRefusedBy,
  noVariantLeft,
  type RefusesKey,
  variantAdded,
  variantGone,
} from "./verdicts.js";

type Container = ShapeOf<"object" | "record" | "array" | "tuple" | "set" | "map">;

/** Comparisons of recursive shapes are not cached at first. After this many, caching starts, to bound the time. */
const MAX_RECOMPARED = 20_000;

function isSafe(changes: readonly Difference[]): boolean {
  return !changes.some(({ breaking }) => breaking);
}

/** Compares two shapes structurally. A change is breaking unless all new values provably pass the old shape. */
export class Comparison {
  readonly #fingerprint = fingerprints();
  readonly #hasLazy = lazyFinder();
  /**
   * Cached results, by old and new shape. A pair still in progress is cached as `[]`, which stops infinite recursion.
   */
  readonly #results = memoize((_old: Shape | number) => new Map<Shape | number, Difference[]>());
  readonly #byRules: boolean;
  #steps = 0;

  /**
   * By default, a learnt part of the new shape is judged by the examples it was learnt from. With `byRules`, it is
   * judged by what it accepts, like a hand-written shape.
   */
  constructor(byRules: boolean) {
    this.#byRules = byRules;
  }

  #examplesOf(shape: Shape): Shown | undefined {
    return this.#byRules ? undefined : Shown.atTopOf(unwrap(shape));
  }

  of(before: Shape, after: Shape): Finding[] {
    const [old, fresh] = [unwrap(before), unwrap(after)];
    if (this.#fingerprint(old) === this.#fingerprint(fresh)) return [];
    const shown = this.#examplesOf(fresh);
    if (shown) return checkExamples(old, shown).differences;
    // A `lazy` may build a new but equal shape on each call, so recursive shapes are cached by fingerprint, not
    // identity.
    const isRecursive = this.#hasLazy(old) && this.#hasLazy(fresh);
    const results = this.#results(isRecursive ? this.#fingerprint(old) : old);
    const key = isRecursive ? this.#fingerprint(fresh) : fresh;
    const known = results.get(key);
    if (known) return known;
    results.set(key, []);
    const changes = this.#compare(old, fresh);
    // In a recursion, the comparisons still in progress were assumed to find no change. So this result may be
    // incomplete, and wrong to reuse at another place. It is cached only after `MAX_RECOMPARED` comparisons.
    if (isRecursive && ++this.#steps < MAX_RECOMPARED) results.delete(key);
    else results.set(key, changes);
    return changes;
  }

  #compare(old: BareShape, fresh: BareShape): Difference[] {
    const learnt = optionsOf(fresh).filter((option) => this.#examplesOf(option));
    const news = optionsOf(fresh).flatMap((option) => {
      if (learnt.includes(option)) return [];
      return isUnsettled(option) ? [unwrap(option)] : alternativesOf(option);
    });
    const olds = isUnsettled(old) ? [old] : alternativesOf(old);
    const used = new Set<Shape>();
    const changes = learnt.flatMap((option) => this.of(old, option).filter(mattersToConsumer));
    let [isWider, isNarrower] = [false, false];
    for (const one of news) {
      const match = this.#match(old, olds, one);
      for (const shape of match?.matched ?? []) used.add(shape);
      isNarrower ||= !!match?.isNarrower;
      if (match) changes.push(...match.changes);
      else if (tagsOf(one).size > 0 && olds.some((other) => tagsOf(other).size > 0))
        changes.push(variantAdded(...firstTagOf(one), false));
      else isWider = true;
    }

    const broken = new Set(
      changes.flatMap(({ place, breaking }) => (breaking ? formatPlace(place) : [])),
    );
    changes.push(
      ...this.#boundsViolations(old, fresh, news).filter(
        ({ place }) => !broken.has(formatPlace(place)),
      ),
    );

    const unused = (learnt.length > 0 ? [] : olds).filter(
      (one) => !used.has(one) && !this.#isStillAccepted(one, news),
    );
    const lostVariants = unused.filter(
      (one) => tagsOf(one).size > 0 && news.some((other) => other.kind === "object"),
    );
    changes.push(...lossOfVariants(old, lostVariants));
    const isLost = unused.length > lostVariants.length;
    if (isWider) return [changeOfWhole(old, fresh, isLost ? "changed" : "widened"), ...changes];
    return isLost || isNarrower ? [changeOfWhole(old, fresh, "narrowed"), ...changes] : changes;
  }

  /**
   * A tagged union's "bounds" give the type that a key must have in any variant. Reports the keys of new variants that
   * break the old bounds. Skips a key if the new union's bounds are at least as strict for it.
   */
  #boundsViolations(old: Shape, fresh: Shape, news: readonly BareShape[]): Difference[] {
    const objects = news.filter(({ kind }) => kind === "object");
    const options = optionsOf(fresh).filter((option) => hasKeying(option, "listed", "open"));
    const [ownBounds] = options.length === 1 ? boundsIn(options[0]) : [];
    return optionsOf(old)
      .flatMap(boundsIn)
      .flatMap((bounds) => {
        const violationsOf = (one: Shape): Difference[] =>
          this.of(bounds, one).filter(({ breaking }) => breaking);
        const isStillBounded = ({ place: [key] }: Difference): boolean =>
          ownBounds?.kind === "object" &&
          !!fieldOf(ownBounds, String(key)) &&
          violationsOf(ownBounds).every(({ place }) => place[0] !== key);
        return objects.flatMap(violationsOf).filter((violation) => !isStillBounded(violation));
      });
  }

  /** Whether one of `news` accepts every value of `old`, as `number` does for `where(number, isEven)`. */
  #isStillAccepted(old: BareShape, news: readonly BareShape[]): boolean {
    return news.some((other) =>
      [old, withoutPredicate(old)].some((was) => coversWhole(other, was, this.#fingerprint)),
    );
  }

  /**
   * Finds the old alternatives that correspond to the new alternative `fresh`, and the changes inside it. Returns
   * undefined if none is comparable, as for a new array where there were only objects.
   */
  #match(
    old: BareShape,
    olds: readonly BareShape[],
    fresh: BareShape,
  ): { matched: readonly Shape[]; changes: Difference[]; isNarrower?: boolean } | undefined {
    const whole = olds.filter((one) => coversWhole(one, fresh, this.#fingerprint));
    if (whole.length > 0)
      return {
        matched: whole,
        changes: [],
        isNarrower: whole.every((one) => this.#fingerprint(one) !== this.#fingerprint(fresh)),
      };
    // `true | false` covers a new `boolean`, although neither alternative does alone.
    const booleans = fresh.kind === "type" && fresh.type === "boolean" && [true, false];
    if (booleans && booleans.every((value) => passes(old, value)))
      return {
        matched: olds.filter((one) => booleans.some((value) => passes(one, value))),
        changes: [],
      };

    const candidates = olds.flatMap((one) => {
      const changes = this.#compareInside(one, fresh, keysRefusedIn(old, one));
      return changes ? { matched: [one], changes } : [];
    });
    const best = candidates.sort((a, b) => costOf(a.changes) - costOf(b.changes)).at(0);
    if (best && isOtherVariant(best.matched[0]) && !isOtherVariant(fresh) && tagsOf(fresh).size > 0)
      return {
        ...best,
        changes: [
          variantAdded(...firstTagOf(fresh), true),
          ...best.changes.filter(({ breaking }) => breaking),
        ],
      };

    if (best && isSafe(best.changes)) return best;
    return this.#coversOnePart(old, fresh)
      ? { matched: olds, changes: [], isNarrower: true }
      : best;
  }

  /** A value of `allOf(a, b)` passes both `a` and `b`, so it is enough that `old` covers one of them. */
  #coversOnePart(old: BareShape, fresh: BareShape): boolean {
    const parts = fresh.kind === "all" || fresh.kind === "where" ? shapesIn(fresh) : [];
    // A part cannot stand for the whole if another part is an object or a record: those keys would go unchecked.
    const candidates = parts.filter(
      (part) =>
        parts.every((other) => other === part || !hasKeying(other, "listed", "open")) &&
        // Nor can an object part, if `old` is a record. Another part may require a Map or a class instance, and a
        // record refuses both.
        !(hasKeying(part, "listed") && hasKeying(old, "open")),
    );
    return candidates.some((part) => isSafe(this.of(old, part)));
  }

  /**
   * Lists the changes inside two alternatives. Returns undefined if they are not comparable, like an array and an
   * object.
   */
  #compareInside(old: BareShape, fresh: BareShape, refuses: RefusesKey): Difference[] | undefined {
    if (old.kind === "all") {
      const changes = old.members.flatMap((member) =>
        this.of(member, fresh).filter((change) => isNewTo(old, change)),
      );
      return changes.some(({ breaking, place }) => breaking && place.length === 0)
        ? undefined
        : changes.filter(mattersToConsumer);
    }
    if (old.kind === "where" && fresh.kind === "where" && old.refine === fresh.refine)
      return this.of(old.of, fresh.of);
    if (!isContainer(old) || !isContainer(fresh) || jsonTypeOf(old) !== jsonTypeOf(fresh))
      return undefined;
    // Objects with different tags, such as `type: "paid"` and `type: "sent"`, are different variants.
    const tags = tagsOf(fresh);
    if ([...tagsOf(old)].some(([key, tag]) => tags.has(key) && tags.get(key) !== tag))
      return undefined;
    return this.#compareContainers(old, fresh, refuses);
  }

  #compareContainers(
    old: Container,
    fresh: Container,
    refuses: RefusesKey,
  ): Difference[] | undefined {
    if (old.kind === "object" || old.kind === "record")
      return fresh.kind === "object" || fresh.kind === "record"
        ? compareKeys(old, fresh, (before, after) => this.of(before, after), refuses)
        : undefined;
    if (old.kind === "tuple") {
      const [min, max] =
        fresh.kind === "tuple" ? [fresh.minLength, fresh.items.length] : [0, Infinity];
      if (min < old.minLength || max > old.items.length) return undefined;
      return old.items
        .slice(0, max)
        .flatMap((item, i) => under(i, this.of(item, shapesBelow([fresh], i)[0])));
    }
    const items = shapesBelow([fresh]).flatMap((item) => this.of(old.item, item));
    const keys =
      old.kind === "map" && fresh.kind === "map" ? under(KEYS, this.of(old.key, fresh.key)) : [];
    return [
      ...keys,
      ...under(
        old.kind === "map" ? VALUES : ITEMS,
        fresh.kind === "tuple" ? items.filter(mattersToConsumer) : items,
      ),
    ];
  }
}

function changeOfWhole(old: Shape, fresh: Shape, kind: Change["kind"]): Difference {
  const message = `${describe(old)}, now ${describe(fresh)}`;
  return { place: [], kind, breaking: kind !== "narrowed", message };
}

/**
 * Reports each variant that is gone. Adds a breaking change if a union that accepts unknown tags lost every known one.
 */
function lossOfVariants(old: Shape, lost: readonly BareShape[]): Difference[] {
  const changes = lost.map((one) => variantGone(...firstTagOf(one)));
  for (const { known } of optionsOf(old).filter((option) => option.kind === "open")) {
    const variants = known.variants();
    const oldTags = variants.flatMap(({ tags }) => tags);
    if (variants.every(({ shape }) => lost.includes(unwrap(shape))))
      changes.push(noVariantLeft(known.key, oldTags));
  }
  return changes;
}

/**
 * Returns a test of whether `alternative`, one branch of `old`, refuses a key. In a tagged union, a variant may refuse
 * a key that belongs to a different variant.
 */
function keysRefusedIn(old: Shape, alternative: Shape): RefusesKey {
  return (key) =>
    keysRefusedBy(alternative)(key) ||
    optionsOf(old)
      .map(unwrap)
      .some((option) => {
        const union = option.kind === "open" ? option.known : option;
        const variant =
          union.kind === "tagged" &&
          union.variants().find(({ shape }) => unwrap(shape) === alternative);
        return variant && keysRefusedBy(alternative, { union, variant })(key);
      });
}

/**
 * Whether a change to one member of an `allOf` is a change to the whole. In `allOf({ a }, { b })`, the key `b` looks
 * added when compared with the first member, but is not new.
 */
function isNewTo(all: Shape, { kind, breaking, place }: Difference): boolean {
  return kind !== "added" || breaking || !isKeyKnownTo(all, place);
}

function withoutPredicate(shape: BareShape): BareShape {
  return shape.kind === "where" ? unwrap(shape.of) : shape;
}

function isContainer(shape: Shape): shape is Container {
  return shape.kind === "object" || shape.kind === "tuple" || "item" in shape;
}

function boundsIn(shape: Shape): Shape[] {
  const bounds = (shape.kind === "tagged" || shape.kind === "open") && splitBounds(shape).bounds;
  return bounds ? [bounds] : [];
}

/** Whether this is the fallback variant of an open union, which accepts unknown tags. */
function isOtherVariant(shape: Shape): boolean {
  return shape.kind === "object" && shape.fields.some((field) => field.shape.kind === "otherTag");
}

function firstTagOf(variant: Shape): [Key, unknown] {
  return [...tagsOf(variant)][0];
}
