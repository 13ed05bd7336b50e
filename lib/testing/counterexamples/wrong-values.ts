// Values that break one rule, made without looking inside a shape.
import type { Path } from "../../core/issue.js";
import { STEP_TOLERANCE } from "../../core/kinds/range.js";
import { type Dictionary, isDictionary, write } from "../../core/objects.js";
import type { Shape, ShapeOf } from "../../core/shape.js";

/** A rule, with values that may break it. */
export interface Breach {
  /** From the whole value. */
  readonly path: Path;
  /** Completes a sentence that starts with the path. */
  readonly why: string;
  readonly candidates: readonly unknown[];
  /** `type`: the value is of another type altogether. `test`: the rule is the user's own code. */
  readonly kind?: "type" | "test";
  /** Set where the candidates stand for a part that can be judged alone, which saves copying the rest. */
  readonly part?: Part;
}

interface Part {
  readonly shape: Shape;
  /** Where in the part the fault must be found. */
  readonly path: Path;
  /** The whole value, with a candidate in the part's place. */
  readonly put: (candidate: unknown) => unknown;
}

/** A breach of the value itself, and not of a part of it. */
export function here(why: string, candidates: readonly unknown[]): Breach {
  return { path: [], why, candidates };
}

/** Puts each candidate in its whole value, so that a union or an `allOf` around it can judge it. */
export function asWhole({ part, ...breach }: Breach): Breach {
  return part ? { ...breach, candidates: breach.candidates.map(part.put) } : breach;
}

/** `a number`, `an array`, `"draft" or "sent"`. */
export function indefinite(shape: Shape): string {
  const expected = shape.expected();
  if (!/^(?!an? |any|no |null|undefined|true|false|NaN|Infinity)[A-Za-z]/.test(expected))
    return expected;
  return `${/^[aeiouAEIO]/.test(expected) ? "an" : "a"} ${expected}`;
}

/** The first candidates are the slips that real data has, such as a number in quotes. */
export function wrongType(shape: Shape, base: unknown): Breach {
  const ofType = (type: string, likely: readonly unknown[]): Breach => ({
    ...here(`is not ${type}`, [...likely, "text", 42, true, null, [], {}, () => {}]),
    kind: "type",
  });
  if (shape.kind === "format" || shape.kind === "pattern") return ofType("a string", [42]);
  if (shape.kind === "literal")
    return ofType(indefinite(shape), shape.values.slice(0, 2).flatMap(nearMisses));
  const quoted = typeof base === "number" || typeof base === "boolean" ? [String(base)] : [];
  return ofType(shape.kind === "range" ? "a number" : indefinite(shape), quoted);
}

/** Values of the same type that differ a little. */
export function nearMisses(value: unknown): unknown[] {
  if (typeof value === "string")
    return [`not ${value}`, value.slice(0, -1), `${value}?`, value.toUpperCase(), ""];
  if (typeof value === "number") return [value + 1, value - 1, value + 0.5, -value, 0];
  if (typeof value === "boolean") return [!value];
  if (Array.isArray(value)) return [value.slice(1), [...value, ...value], value.toReversed(), []];
  if (!isDictionary(value)) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    typeof item === "object" ? [] : nearMisses(item).map((other) => withKey(value, key, other)),
  );
}

export function outsideRange({ min, max, step }: ShapeOf<"range">): Breach[] {
  const stride = step ?? 1;
  const breaches: Breach[] = [];
  // Each bound has a second candidate, because `1e20 - 1` is still `1e20`.
  if (Number.isFinite(min))
    breaches.push(here(`is below ${min}`, [min - stride, min - Math.abs(min)]));
  if (Number.isFinite(max)) {
    const lastStep =
      step && Number.isFinite(min)
        ? min + Math.floor((max - min) / step + STEP_TOLERANCE) * step
        : max;
    breaches.push(here(`is above ${max}`, [lastStep + stride, max + Math.abs(max)]));
  }
  if (step) {
    const offStep = Number.isFinite(min)
      ? min + Math.min(step, max - min) / 2
      : Math.floor(Math.min(max, 0) / step) * step - step / 2;
    breaches.push(here(`is between steps of ${step}`, [offStep]));
  }
  return breaches;
}

export function withKey(object: Dictionary, key: PropertyKey, value: unknown): Dictionary {
  const copy = Object.setPrototypeOf({ ...object }, Object.getPrototypeOf(object)) as Dictionary;
  write(copy, key, value);
  return copy;
}

export function missing(object: Dictionary, key: PropertyKey, shape: Shape): Breach {
  const put = (): Dictionary => {
    const copy = withKey(object, key, undefined);
    delete copy[key];
    return copy;
  };
  return {
    path: [key],
    why: "is missing",
    candidates: [undefined],
    part: { shape, path: [], put },
  };
}
