// Programs import a module's inner types, so a type keeps its name when the module is written again.
import { Names } from "../../../codegen/types/names.js";
import { addTo } from "../../../support/lists.js";
import { pascalCase } from "../../../support/words.js";
import type { Declarations, Term } from "./terms.js";

/** What a type is recognised by. */
interface Sketch {
  /** Its keys and its string literals. */
  readonly words: ReadonlySet<string>;
  /** The string literals under each path of keys. */
  readonly literals: ReadonlyMap<string, readonly string[]>;
  /** The names of the types that it refers to, by the keys that lead to them. */
  readonly links: ReadonlyMap<string, readonly string[]>;
}

type Sketches = ReadonlyMap<string, Sketch>;

/** A type of the old module, and one of the new module that may be the same. */
interface Match {
  readonly old: string;
  readonly name: string;
  readonly score: number;
}

/** Maps a type's name in the `fresh` module to the name that it should have instead. `chosen` names stay as they are. */
export function keptNames(
  previous: Declarations,
  fresh: Declarations,
  chosen: readonly string[],
): Map<string, string> {
  const [before, after] = [sketchesIn(previous), sketchesIn(fresh)];
  const isChosen = new Set(chosen);
  const renames = new Map<string, string>();
  const given = new Set<string>();
  for (const { old, name } of matchesFrom(chosen, before, after)) {
    if (isChosen.has(old) || isChosen.has(name) || renames.has(name) || given.has(old)) continue;
    renames.set(name, old);
    given.add(old);
  }
  // If an old type has kept `Item`, a new type that would be called so too becomes `ItemWithSku`, after its first key.
  const names = new Names([...before.keys(), ...after.keys()]);
  for (const [name, { words }] of after) {
    const key = [...words][0]?.replace(/^key /, "") ?? "";
    if (given.has(name) && !renames.has(name))
      renames.set(name, names.take(`${name}With${pascalCase(key)}`, name));
  }
  return new Map([...renames].filter(([name, old]) => name !== old));
}

/**
 * Walks both modules from their roots: what `Order.total` was matches what `Order.total` is now. Where a key
 * holds several types, a match must also have its tag, and share half of its words. The best matches come first.
 */
function matchesFrom(roots: readonly string[], before: Sketches, after: Sketches): Match[] {
  const matches = new Map(roots.map((name) => [`${name} ${name}`, { old: name, name, score: 1 }]));
  for (const parent of matches.values()) {
    for (const [path, olds] of before.get(parent.old)?.links ?? []) {
      const names = after.get(parent.name)?.links.get(path) ?? [];
      const isOnlyChoice = olds.length === 1 && names.length === 1;
      for (const old of olds) {
        const hasItsTag = tagTestFor(
          before.get(old),
          olds.filter((one) => one !== old).map((one) => before.get(one)),
        );
        const best = names
          .filter((name) => hasItsTag(after.get(name)))
          .map((name) => ({ old, name, score: likeness(before.get(old), after.get(name)) }))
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
 * Tests whether a new type has the tag of an old variant, so that `PendingUpload` stays only with `status: "pending"`.
 * A tag is a key for which all the other variants have other literals. If the variant has none, any type passes.
 */
function tagTestFor(
  variant: Sketch | undefined,
  others: readonly (Sketch | undefined)[],
): (type: Sketch | undefined) => boolean {
  const isTag = (path: string, literal: string): boolean =>
    others.length > 0 &&
    others.every(
      (other) =>
        other?.literals.get(path)?.[0] !== undefined && other.literals.get(path)?.[0] !== literal,
    );
  const tags = [...(variant?.literals ?? [])].filter(([path, [literal]]) => isTag(path, literal));
  return (type) => tags.every(([path, [literal]]) => type?.literals.get(path)?.includes(literal));
}

/** The share of their words that both have: 0.5 for `{ id, sku }` and `{ id }`. */
function likeness(a: Sketch | undefined, b: Sketch | undefined): number {
  if (!a || !b) return 0;
  const common = [...a.words].filter((word) => b.words.has(word)).length;
  return common / Math.max(a.words.size + b.words.size - common, 1);
}

/** The exported types. In zod's format, `User` is read from `UserSchema`. */
function sketchesIn(declarations: Declarations): Sketches {
  const typeOf = (name: string): string =>
    declarations.get(name)?.isType ? name : name.replace(/Schema$/, "");
  const sketches = new Map<string, Sketch>();
  for (const [name, { term, isType, isExported }] of declarations) {
    if (!isType || !isExported) continue;
    const [words, links] = [new Set<string>(), new Map<string, string[]>()];
    const literals = new Map<string, string[]>();
    const visit = ({ label, parts = [], refersTo, key }: Term, path: string): void => {
      if (refersTo !== undefined && declarations.get(typeOf(refersTo))?.isType)
        addTo(links, path, typeOf(refersTo));
      else if (key !== undefined || label.startsWith('"')) words.add(key ?? label);
      if (label.startsWith('"')) addTo(literals, path, label);
      for (const part of parts) visit(part, key === undefined ? path : `${path}\n${key}`);
    };
    visit(declarations.get(`${name}Schema`)?.term ?? term, "");
    sketches.set(name, { words, literals, links });
  }
  return sketches;
}

export function exportsGone(
  before: Declarations | undefined,
  after: Declarations | undefined,
): string[] {
  if (!before || !after) return [];
  return [...before].flatMap(([name, { isExported }]) =>
    isExported && /^[\p{L}_$]/u.test(name) && !after.get(name)?.isExported ? name : [],
  );
}
