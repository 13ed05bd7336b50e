import { shapeAt, shapeOf } from "../core/example.js";
import { accepts } from "../core/guard.js";
import { type Issue, issueOf } from "../core/issue.js";
import { read } from "../core/objects.js";
import { preview } from "../core/preview.js";
import type { Shape } from "../core/shape.js";
import { optionsOf } from "../introspect/inspect.js";
import { requireArgument } from "../support/arguments.js";
import { GuardError } from "../verify/issues.js";
import { issuesOf } from "../verify/near-miss.js";

/** The moves that a state may make, as pairs `[from, to]` of examples. */
export type Transitions = readonly (readonly [from: unknown, to: unknown])[];

/** Which values are legal, and which moves between them. Without `moves`, any move is. */
export interface Rule {
  readonly shape: Shape;
  readonly moves: readonly (readonly Shape[])[] | undefined;
  /** The member of an intersection that the rule comes from. */
  readonly member?: string;
}

export function ruleOf(example: unknown, transitions: Transitions | undefined): Rule {
  const arePairs =
    transitions === undefined ||
    (Array.isArray(transitions) &&
      transitions.every((pair) => Array.isArray(pair) && pair.length === 2));
  requireArgument(arePairs, "transitions", "to be pairs [from, to] of examples", transitions);
  const moves = transitions?.map((pair, index) =>
    pair.map((end: unknown, side: number) => shapeAt(end, ["transitions", index, side], [])),
  );
  return { shape: shapeOf(example), moves };
}

/** Why `next` is illegal, if it is. With `from`, the move there has to be legal too. */
export function violation(
  rules: readonly Rule[],
  next: unknown,
  from?: { readonly value: unknown },
): GuardError | undefined {
  for (const { shape, moves, member } of rules) {
    const suffix = member === undefined ? "" : ` for ${member}`;
    if (!accepts(shape, next))
      return new GuardError(issuesOf(shape, next), `illegal state${suffix}`);
    // Setting the same value again needs no transition.
    if (!moves || !from || Object.is(from.value, next)) continue;
    if (!moves.some(([start, end]) => accepts(start, from.value) && accepts(end, next))) {
      return new GuardError(
        [illegalMove(moves.flat(), from.value, next)],
        `illegal transition${suffix}`,
      );
    }
  }
  return undefined;
}

function illegalMove(ends: readonly Shape[], from: unknown, to: unknown): Issue {
  // A state is described by a key that the transitions fix: `status "paid"`, and not the whole object.
  const tags = ends
    .flatMap(optionsOf)
    .flatMap((end) => (end.kind === "object" ? end.fields : []))
    .filter(({ shape }) => shape.kind === "literal");
  const describe = (value: unknown): string => {
    const tag = tags.find(({ key }) => read(Object(value), key) !== undefined);
    return tag ? `${String(tag.key)} ${preview(read(Object(value), tag.key))}` : preview(value);
  };
  return issueOf("mismatch", [], `a state that may follow ${describe(from)}`, describe(to));
}
