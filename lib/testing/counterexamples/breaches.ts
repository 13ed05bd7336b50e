// The rules of a shape, each with values that may break it. `counterexamples` keeps those that do.
import { passes } from "../../core/guard.js";
import type { Path } from "../../core/issue.js";
import { stepToEntry } from "../../core/kinds/collections.js";
import { literalShape } from "../../core/kinds/leaves.js";
import { takesKey } from "../../core/kinds/record.js";
import { strayKeysOf } from "../../core/kinds/tagged.js";
import { type Dictionary, read } from "../../core/objects.js";
import { formatPath } from "../../core/paths.js";
import { preview } from "../../core/preview.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { fingerprints } from "../../introspect/fingerprint.js";
import { shapesBelow, unwrap } from "../../introspect/inspect.js";
import { hasFewStrayKeys } from "../../introspect/variants.js";
import { newTask } from "../samples/leaf-values.js";
import { NoSample, Sampler, takesNothing } from "../samples/sampler.js";
import { assortedStrings, assortment } from "../samples/variations.js";
import {
  asWhole,
  type Breach,
  here,
  indefinite,
  missing,
  nearMisses,
  outsideRange,
  withKey,
  wrongType,
} from "./wrong-values.js";

export class Breaches {
  readonly #sampler = new Sampler(1);
  /** The rules of a recursive shape are listed at its first level only. */
  readonly #entered = new Set<Shape>();
  readonly #fingerprint = fingerprints();
  readonly #listed = new Set<string>();

  /** A valid value for a shape: `preferred`, if that is one. `at` is for errors. */
  #valid(shape: Shape, preferred: unknown, at: Path): unknown {
    if (preferred !== undefined && passes(shape, preferred)) return preferred;
    return this.#sampler.make(shape, newTask(at));
  }

  /** `base` is a valid value to start from, if there is one; `at` is its path. */
  of(shape: Shape, base: unknown, at: Path): Breach[] {
    this.#entered.add(shape);
    const valid = <T>(): T => this.#valid(shape, base, at) as T;
    const type = wrongType(shape, base);
    switch (shape.kind) {
      case "unknown":
        return [];
      case "type":
      case "literal":
      case "instance":
      case "otherTag":
        return [type];
      case "equal":
        return [{ ...type, candidates: [...nearMisses(shape.value), ...type.candidates] }];
      case "builtin": {
        const wrong = { finite: NaN, integer: 1.5, date: new Date(NaN) }[shape.name as string];
        return wrong === undefined ? [type] : [type, here(`is ${preview(wrong)}`, [wrong])];
      }
      case "pattern":
        return [type, wrongText(`does not match ${String(shape.regex)}`, base)];
      case "format":
        return [type, wrongText(`is a string, but not ${indefinite(shape)}`, base)];
      case "range":
        return [type, ...outsideRange(shape)];
      case "foreign": {
        const candidates = [...nearMisses(base), ...assortment()];
        return [{ ...here(`is not ${shape.expected()}`, candidates), kind: "test" }];
      }
      case "not":
        return takesNothing(shape.of)
          ? []
          : [here(`is ${indefinite(shape.of)}`, [this.#valid(shape.of, undefined, at)])];
      case "object":
        return [type, ...this.#object(shape, valid(), at)];
      case "record":
        return [type, ...this.#record(shape, valid(), at)];
      case "array": {
        const items = Array.isArray(base) ? base : [];
        return [
          type,
          ...this.#below(0, shape.item, items[0], at, (item) => [item, ...items.slice(1)]),
        ];
      }
      case "tuple":
        return [type, ...this.#tuple(shape, valid(), at)];
      case "set":
        return [type, ...this.#below(0, shape.item, undefined, at, (item) => new Set([item]))];
      case "map":
        return [type, ...this.#map(shape, at)];
      case "union":
        return this.#union(shape, shape.options, base, at);
      case "open":
        return this.#union(shape, [shape.known, shape.other], base, at);
      case "tagged":
        return [type, ...this.#tagged(shape, base, at)];
      case "all":
        return this.#all(shape, valid(), at);
      case "where":
        return this.#where(shape, valid(), at);
      case "named":
        return this.of(shape.of, base, at);
      case "lazy":
        return this.#entered.has(shape.resolve()) ? [type] : this.of(shape.resolve(), base, at);
    }
  }

  #where({ of, refine }: ShapeOf<"where">, base: unknown, at: Path): Breach[] {
    const tried = [...nearMisses(base), ...this.#sampler.attempts(of, newTask(at, "far"))];
    const candidates = tried.filter((value) => passes(of, value));
    return [
      ...this.#own(of, base, at),
      { ...here(`fails ${refine.name || "its test"}`, candidates), kind: "test" },
    ];
  }

  /**
   * The breaches of `shape`, with only the candidates that it refuses itself. Under `where` or `allOf`,
   * another rule could refuse a candidate, and the title would then name the wrong fault.
   */
  #own(shape: Shape, base: unknown, at: Path): Breach[] {
    return this.of(shape, base, at)
      .map(asWhole)
      .map((breach) => ({
        ...breach,
        candidates: breach.candidates.filter((value) => !passes(shape, value)),
      }));
  }

  /** The breaches of a part, as breaches of the value that `put` builds around it. */
  #below(
    step: PropertyKey,
    shape: Shape,
    base: unknown,
    at: Path,
    put: (part: unknown) => unknown,
  ): Breach[] {
    return this.of(shape, base, [...at, step]).map((breach) => {
      const inner = breach.part ?? { shape, path: breach.path, put: (part: unknown) => part };
      return {
        ...breach,
        path: [step, ...breach.path],
        part: { ...inner, put: (part) => put(inner.put(part)) },
      };
    });
  }

  #object({ fields, strict }: ShapeOf<"object">, base: Dictionary, at: Path): Breach[] {
    const breaches = fields.flatMap(({ key, shape }) => [
      missing(base, key, shape),
      ...(this.#isRepeated(shape, [...at, key])
        ? []
        : this.#below(key, shape, read(base, key), at, (part) => withKey(base, key, part))),
    ]);
    if (!strict) return breaches;
    let extra = "extra";
    while (extra in base || fields.some(({ key }) => key === extra)) extra += "_";
    const candidates = [withKey(base, extra, true)];
    return [...breaches, { path: [extra], why: "is an extra key", candidates }];
  }

  /** A key that several variants of a learnt union share is one rule, and is listed for the first of them only. */
  #isRepeated(shape: Shape, at: Path): boolean {
    if (!shape.seen) return false;
    const rule = `${formatPath(at)} ${this.#fingerprint(shape)}`;
    if (this.#listed.has(rule)) return true;
    this.#listed.add(rule);
    return false;
  }

  #record(
    { key, item, required, except }: ShapeOf<"record">,
    base: Dictionary,
    at: Path,
  ): Breach[] {
    const name =
      Object.keys(base).find((own) => !except.includes(own)) ??
      String(this.#valid(key, undefined, at));
    const breaches = [
      ...required.map((needed) => missing(base, needed, item)),
      ...this.#below(name, item, read(base, name), at, (part) => withKey(base, name, part)),
    ];
    const stranger = assortedStrings().find((text) => !takesKey(key, text));
    if (stranger === undefined) return breaches;
    const candidates = [withKey(base, stranger, this.#valid(item, read(base, name), at))];
    return [...breaches, { path: [stranger], why: "is not an allowed key", candidates }];
  }

  #tuple({ items, minLength }: ShapeOf<"tuple">, base: readonly unknown[], at: Path): Breach[] {
    const full = items.map((item, index) =>
      index < base.length ? base[index] : this.#valid(item, undefined, [...at, index]),
    );
    return [
      ...(minLength > 0 ? [here("has too few items", [full.slice(0, minLength - 1)])] : []),
      here("has too many items", [[...full, full.at(-1) ?? 0]]),
      ...items.flatMap((item, index) =>
        this.#below(index, item, full[index], at, (part) => full.with(index, part)),
      ),
    ];
  }

  #map({ key, item }: ShapeOf<"map">, at: Path): Breach[] {
    const [name, value] = [key, item].map((shape) => this.#valid(shape, undefined, at));
    const strangers = assortment()
      .filter((other) => !passes(key, other))
      .slice(0, 1);
    return [
      ...this.#below(stepToEntry(name, 0), item, value, at, (part) => new Map([[name, part]])),
      ...strangers.map((other) => ({
        path: [stepToEntry(other, 0)],
        why: "is not an allowed key",
        candidates: [new Map([[other, value]])],
      })),
    ];
  }

  #union(shape: Shape, options: readonly Shape[], base: unknown, at: Path): Breach[] {
    // Another option may take a value that this one refuses, so the whole value has to be judged.
    // A literal, such as the `undefined` of `optional`, takes no object and so is no such rival.
    const areRivals = options.filter((option) => option.kind !== "literal").length > 1;
    const each = options.map((option) => {
      const breaches = this.of(option, passes(option, base) ? base : undefined, at);
      return areRivals ? breaches.map(asWhole) : breaches;
    });
    const isType = (breach: Breach): boolean => breach.kind === "type" && breach.path.length === 0;
    // JSON writes `NaN` and an invalid Date as `null`. If that passes, a handler would get a valid value.
    const becomesNull = ({ path, candidates: [first] }: Breach): boolean =>
      path.length === 0 &&
      (typeof first === "number" || first instanceof Date) &&
      JSON.stringify(first) === "null";
    const isUseless = (breach: Breach): boolean => becomesNull(breach) && passes(shape, null);
    const specific = each.map((breaches) =>
      breaches.filter((breach) => !isType(breach) && !isUseless(breach)),
    );
    const several = specific.filter((breaches) => breaches.length > 0).length > 1;
    const none = wrongType(shape, base);
    const likely = each.flatMap((breaches) =>
      breaches.filter(isType).map(({ candidates }) => candidates[0]),
    );
    return [
      { ...none, candidates: [...likely, ...none.candidates] },
      ...specific.flatMap((breaches, index) =>
        several ? qualified(breaches, `in option ${index + 1}`) : breaches,
      ),
    ];
  }

  #tagged(shape: ShapeOf<"tagged">, base: unknown, at: Path): Breach[] {
    const { key } = shape;
    const start = this.#valid(shape, base, at) as Dictionary;
    const unknownTags = [...nearMisses(read(start, key)), "text"].map((tag) =>
      withKey(start, key, tag),
    );
    const owners = new Map(
      shape.variants().flatMap(({ shape, keys }) => [...keys].map((other) => [other, shape])),
    );
    // All stray keys break the same rule, so where they are very many, one stands for all.
    const limit = hasFewStrayKeys(shape) ? Infinity : 1;
    const variants = shape.variants().flatMap((each) => {
      const { name, shape: variant } = each;
      const own = this.#valid(variant, start, at) as Dictionary;
      const strangers = strayKeysOf(shape.keys(), each, limit).map((other): Breach => {
        const value = this.#anyValue(shapesBelow([owners.get(other) ?? shape], other), at);
        return { path: [other], why: "is present", candidates: [withKey(own, other, value)] };
      });
      const breaches = this.of(variant, own, at).filter(({ path, kind }) =>
        path.length > 0 ? path[0] !== key : kind !== "type",
      );
      return qualified([...breaches, ...strangers], `when ${key} is ${preview(name)}`);
    });
    return [
      missing(start, key, literalShape([])),
      { path: [key], why: "names no variant", candidates: unknownTags },
      ...variants,
    ];
  }

  /** A fitting value for a key that must not be there, where any value would do. */
  #anyValue(shapes: readonly Shape[], at: Path): unknown {
    try {
      return (shapes.length > 0 ? this.#valid(shapes[0], undefined, at) : undefined) ?? true;
    } catch (error) {
      if (error instanceof NoSample) return true;
      throw error;
    }
  }

  /** Candidates that the other members accept come first: they break one rule only. */
  #all({ members }: ShapeOf<"all">, base: unknown, at: Path): Breach[] {
    return members.flatMap((member, index) => {
      const isAlone = (value: unknown): boolean =>
        members.every((other) => other === member || passes(other, value));
      return this.#own(member, base, at)
        .filter(
          ({ kind, path }) =>
            index === 0 || kind !== "type" || path.length > 0 || unwrap(member).kind === "literal",
        )
        .map((breach) => ({
          ...breach,
          candidates: [...breach.candidates.filter(isAlone), ...breach.candidates],
        }));
    });
  }
}

function wrongText(why: string, base: unknown): Breach {
  return here(why, [...nearMisses(base), ...assortedStrings()]);
}

function qualified(breaches: readonly Breach[], condition: string): Breach[] {
  return breaches.map((breach) => ({ ...breach, why: `${breach.why} ${condition}` }));
}
