import type { Shape } from "../core/shape.js";
import { formatPlace, type Place, type Step } from "../shapes/places.js";
import type { Evidence, Study } from "./evidence.js";
import { type Hint, hintError, type HintKind, hintsAt } from "./hints.js";
import type { View } from "./view.js";

/** A guess that `fromExamples` made, or something that the examples could not settle. */
export interface Note {
  /** Where, written as a hint's path: `items[].status`. Empty for the examples themselves. */
  readonly path: string;
  readonly kind: "record" | "tuple" | "tag" | "recursion" | "format" | "unknown" | "merged";
  readonly message: string;
}

/** What one run of learning was asked, and has found so far. */
export interface Lesson extends Readonly<Study> {
  readonly strict: boolean;
  /** By their text, so that the variants of a union do not repeat a note. */
  readonly notes: Map<string, Note>;
  readonly followed: Set<Hint>;
  readonly visited: Set<string>;
  /** Learns the shape at a place. It is here so that the parts of learning need not import each other. */
  readonly learn: (spot: Spot) => Shape;
}

/** A recursive structure that encloses a spot. */
export interface Loop {
  readonly levels: ReadonlySet<Evidence>;
  readonly place: Place;
  readonly back: Shape;
}

/** The place being learnt. */
export interface Spot {
  readonly lesson: Lesson;
  readonly view: View;
  readonly place: Place;
  readonly loops: readonly Loop[];
  /** For the key of an object: whether every object has it. */
  readonly key?: "always" | "sometimes" | undefined;
}

export function learnBelow(spot: Spot, step: Step, view: View, key?: Spot["key"]): Shape {
  return spot.lesson.learn({ ...spot, view, place: [...spot.place, step], key });
}

export function hintOf(
  { lesson, place }: Pick<Spot, "lesson" | "place">,
  ...kinds: (HintKind | "guard")[]
): Hint | undefined {
  const [hint, ...others] = hintsAt(lesson.hints, place).filter(({ kind }) => kinds.includes(kind));
  const rival = others.find(({ kind }) => kind !== hint.kind);
  if (rival) throw hintError(hint, `cannot be both "${hint.kind}" and "${rival.kind}"`);
  return hint;
}

export function contradiction(hint: Hint, seen: string): TypeError {
  return hintError(
    hint,
    `(${hint.kind === "guard" ? "a guard" : `"${hint.kind}"`}) contradicts an example: ${seen}`,
  );
}

export function note(
  { lesson, place }: Pick<Spot, "lesson" | "place">,
  kind: Note["kind"],
  message: string,
): void {
  const path = formatPlace(place);
  lesson.notes.set(`${path}\n${message}`, { path, kind, message });
}
