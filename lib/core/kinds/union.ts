import { MAX_ISSUES } from "../explain.js";
import type { Part, Passes, Shape } from "../shape.js";
import { either, literalShape } from "./leaves.js";
import { orNil } from "./nullable.js";

export function unionShape(options: readonly Shape[]): Shape {
  if (options.length <= 1) return options[0] ?? literalShape([]);
  const [first, second] = options;
  const nils = options.length === 2 && second.kind === "literal" ? second.values : [];
  if (nils.length > 0 && nils.every((value) => value == null))
    // The options stay as they were given, as the second may have a default.
    return { ...orNil(first, nils[0], nils.at(-1)), options };
  return {
    kind: "union",
    options,
    test(value, depth, run) {
      for (let i = 0; i < options.length; i++) if (options[i].test(value, depth, run)) return true;
      return false;
    },
    expected: (isUnderSecret) => either(options.map((option) => option.expected(isUnderSecret))),
    parts: (value, passes) => closest(options, value, passes),
  };
}

/** How well one option fits a value that it refuses. */
interface Fit {
  readonly option: Shape;
  score: number;
  /** The keys that want one of a few literals, and hold something else. */
  readonly wrongTags: Part[];
}

/** A tag outweighs any number of other keys. */
const TAG_WEIGHT = 1000;

/** For the options that a value is at least of the right type for. */
function fitsOf(options: readonly Shape[], value: unknown, passes: Passes): Fit[] {
  return options.flatMap((option) => fitOf(option, value, passes) ?? []);
}

function closestFirst(fits: readonly Fit[]): Fit[] {
  return [...fits].sort((a, b) => b.score - a.score);
}

/** The one ranking of options: messages, repairs and overrides all go by it. */
export function closestOptions(options: readonly Shape[], value: unknown, passes: Passes): Shape[] {
  return closestFirst(fitsOf(options, value, passes)).map((fit) => fit.option);
}

/** The one option worth reporting. None, if the value is not even of any option's type. */
function closest(options: readonly Shape[], value: unknown, passes: Passes): Part[] {
  const fits = fitsOf(options, value, passes);
  const best = closestFirst(fits).at(0);
  if (!best) return [];
  for (const tag of best.wrongTags) {
    const wanted = fits.map((fit) => fit.wrongTags.find((other) => other.at?.[0] === tag.at?.[0]));
    // No option goes by this tag, so the tag is the fault, whatever the other keys hold.
    if (fits.length > 1 && wanted.every((part) => part !== undefined)) {
      return [{ ...tag, shape: literalShape(wanted.flatMap((part) => tagsOf(part.shape))) }];
    }
  }
  return [{ shape: best.option, value }];
}

function tagsOf(shape: Shape): unknown[] {
  return shape.kind === "literal" ? shape.values.filter((value) => value != null) : [];
}

/** Looks one level down only, so that nested unions cost no more than their data. */
function fitOf(option: Shape, value: unknown, passes: Passes): Fit | undefined {
  const fit: Fit = { option, score: 0, wrongTags: [] };
  let count = 0;
  for (const part of option.parts?.(value, passes) ?? []) {
    if (!part.at && !part.code) {
      const inner = fitOf(part.shape, value, passes);
      return inner && { ...inner, option };
    }
    const passed = !part.code && passes(part.shape, part.value);
    if (part.code !== "bad_key" && tagsOf(part.shape).length > 0) {
      fit.score += passed ? TAG_WEIGHT : -TAG_WEIGHT;
      if (!passed) fit.wrongTags.push(part);
    } else if (part.absent || part.code === "extra_key") {
      fit.score -= passed ? 0 : 2;
    } else {
      // A key of the wrong type still shows which option was meant.
      fit.score += passed ? 2 : 1;
    }
    if (++count >= MAX_ISSUES) break;
  }
  return count > 0 ? fit : undefined;
}
