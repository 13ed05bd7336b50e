// Users import the nested types of a generated module, so regenerating the module must not rename those types.
import { Names } from "../../../codegen/types/names.js";
import { addTo } from "../../../support/lists.js";
import { pascalCase } from "../../../support/words.js";
import type { Declarations, Term } from "./terms.js";

/** The features of a type that are used to recognise it in a regenerated module. */
interface TypeSummary {
  /** The type's keys and string literals. */
  readonly tokens: ReadonlySet<string>;
  /** The string literals at each key path: `{ status: "paid" }` has `"paid"` at `status`. */
  readonly literals: ReadonlyMap<string, readonly string[]>;
  /** The names of the types referred to at each key path: `{ total: Money }` has `Money` at `total`. */
  readonly references: ReadonlyMap<string, readonly string[]>;
}

type TypeSummaries = ReadonlyMap<string, TypeSummary>;

/** A type in the old module (`old`), and a type in the new module (`name`) that may be the same type. */
interface Match {
  readonly old: string;
  readonly name: string;
  readonly score: number;
}

/**
 * Returns the renames that give the types in the `fresh` module the names they had in `previous`, as
 * a map from generated name to final name. The names that the user has `chosen` are never changed.
 */
export function keptNames(
  previous: Declarations,
  fresh: Declarations,
  chosen: readonly string[],
): Map<string, string> {
  const [before, after] = [summariesIn(previous), summariesIn(fresh)];
  const isChosen = new Set(chosen);
  const renames = new Map<string, string>();
  const reusedNames = new Set<string>();
  for (const { old, name } of matchesFrom(chosen, before, after)) {
    if (isChosen.has(old) || isChosen.has(name) || renames.has(name) || reusedNames.has(old))
      continue;
    renames.set(name, old);
    reusedNames.add(old);
  }
  // Resolve name clashes. If an old type keeps the name `Item`, a different type that was generated
  // as `Item` is renamed after its first key, for example to `ItemWithSku`.
  const names = new Names([...before.keys(), ...after.keys()]);
  for (const [name, { tokens }] of after) {
    const [key = ""] = tokens;
    if (reusedNames.has(name) && !renames.has(name))
      renames.set(name, names.take(`${name}With${pascalCase(key)}`, name));
  }
  return new Map([...renames].filter(([name, old]) => name !== old));
}

/**
 * Pairs old types with new types at the same path, such as `Order.total`. Returns the best matches first.
 * If the path holds a union, a pair also needs a `similarity` of at least 0.5 and the same tag, like `status: "paid"`.
 */
function matchesFrom(
  roots: readonly string[],
  before: TypeSummaries,
  after: TypeSummaries,
): Match[] {
  const matches = new Map(roots.map((name) => [`${name} ${name}`, { old: name, name, score: 1 }]));
  // The map is a queue too: this loop also visits the matches that it adds.
  for (const parent of matches.values()) {
    for (const [path, olds] of before.get(parent.old)?.references ?? []) {
      const names = after.get(parent.name)?.references.get(path) ?? [];
      const isOnlyChoice = olds.length === 1 && names.length === 1;
      for (const old of olds) {
        const hasSameTag = tagTestFor(
          before.get(old),
          olds.filter((one) => one !== old).map((one) => before.get(one)),
        );
        const best = names
          .filter((name) => hasSameTag(after.get(name)))
          .map((name) => ({ old, name, score: similarity(before.get(old), after.get(name)) }))
          .sort((a, b) => b.score - a.score)
          .at(0);
        if (best && (isOnlyChoice || best.score >= 0.5) && !matches.has(`${old} ${best.name}`))
          matches.set(`${old} ${best.name}`, best);
      }
    }
  }
  return [...matches.values()].sort(
    (a, b) => b.score - a.score || Number(b.old === b.name) - Number(a.old === a.name),
  );
}

/**
 * Returns a test for whether a new type has the same tag as `variant`, a member of an old union.
 * A tag is a key and its string literal, like `status: "pending"`. Each remaining member of the union (`others`) must
 * have a different literal for that key. If `variant` has no tag, every type passes.
 */
function tagTestFor(
  variant: TypeSummary | undefined,
  others: readonly (TypeSummary | undefined)[],
): (type: TypeSummary | undefined) => boolean {
  const isTag = (path: string, literal: string): boolean =>
    others.length > 0 &&
    others.every(
      (other) =>
        other?.literals.get(path)?.[0] !== undefined && other.literals.get(path)?.[0] !== literal,
    );
  const tags = [...(variant?.literals ?? [])].filter(([path, [literal]]) => isTag(path, literal));
  return (type) => tags.every(([path, [literal]]) => type?.literals.get(path)?.includes(literal));
}

/** The Jaccard similarity of two types' keys and string literals: 0.5 for `{ id, sku }` and `{ id }`. */
function similarity(a: TypeSummary | undefined, b: TypeSummary | undefined): number {
  if (!a || !b) return 0;
  const common = [...a.tokens].filter((token) => b.tokens.has(token)).length;
  return common / Math.max(a.tokens.size + b.tokens.size - common, 1);
}

/** Summarises each exported type. In a zod module, the structure of `User` is read from `UserSchema`. */
function summariesIn(declarations: Declarations): TypeSummaries {
  const typeOf = (name: string): string =>
    declarations.get(name)?.isType ? name : name.replace(/Schema$/, "");
  const summaries = new Map<string, TypeSummary>();
  for (const [name, { term, isType, isExported }] of declarations) {
    if (!isType || !isExported) continue;
    const [tokens, references] = [new Set<string>(), new Map<string, string[]>()];
    const literals = new Map<string, string[]>();
    const visit = ({ label, parts = [], refersTo, key }: Term, path: string): void => {
      if (refersTo !== undefined && declarations.get(typeOf(refersTo))?.isType)
        addTo(references, path, typeOf(refersTo));
      else if (key !== undefined || label.startsWith('"')) tokens.add(key ?? label);
      if (label.startsWith('"')) addTo(literals, path, label);
      for (const part of parts) visit(part, key === undefined ? path : `${path}\n${key}`);
    };
    visit(declarations.get(`${name}Schema`)?.term ?? term, "");
    summaries.set(name, { tokens, literals, references });
  }
  return summaries;
}

export function removedExports(
  before: Declarations | undefined,
  after: Declarations | undefined,
): string[] {
  if (!before || !after) return [];
  // Skips the placeholders that count as exports: `#` for a schema's root, and `(statement 3)`.
  return [...before].flatMap(([name, { isExported }]) =>
    isExported && /^[\p{L}_$]/u.test(name) && !after.get(name)?.isExported ? name : [],
  );
}
