// Programs import a module's inner types, so a type keeps its name when the module is written again.
import { Names } from "../../codegen/types/names.js";
import { addTo } from "../../support/lists.js";
import { pascalCase } from "../../support/words.js";
import { readWritten } from "./same.js";
import type { Declaration, Term } from "./terms.js";

/** A type as far as its name goes: what is in it, and the types that it leads to, by their keys. */
interface Sketch {
  readonly words: ReadonlySet<string>;
  readonly links: ReadonlyMap<string, readonly string[]>;
}

const NONE: ReadonlySet<string> = new Set();

/** By the name that a type would get afresh, the name that it is to have. `chosen` names stay as they are. */
export async function keptNames(
  previous: string,
  fresh: string,
  chosen: readonly string[],
): Promise<Map<string, string>> {
  const [before, after] = [await sketchesIn(previous), await sketchesIn(fresh)];
  const isChosen = new Set(chosen);
  const likeness = (old: string, name: string): number => {
    const [a, b] = [before.get(old)?.words ?? NONE, after.get(name)?.words ?? NONE];
    const common = [...a].filter((word) => b.has(word)).length;
    return common / Math.max(a.size + b.size - common, 1);
  };
  // Two types correspond if the same keys lead to them from types that do.
  const pairs = new Map(chosen.map((name) => [`${name} ${name}`, { old: name, name, score: 1 }]));
  for (const { old, name } of pairs.values()) {
    for (const [path, olds] of before.get(old)?.links ?? []) {
      const names = after.get(name)?.links.get(path) ?? [];
      for (const was of olds) {
        const [best] = names
          .map((now) => ({ old: was, name: now, score: likeness(was, now) }))
          .sort((a, b) => b.score - a.score);
        if (
          best &&
          (best.score >= 0.5 || (olds.length === 1 && names.length === 1)) &&
          !pairs.has(`${was} ${best.name}`)
        )
          pairs.set(`${was} ${best.name}`, best);
      }
    }
  }
  const renames = new Map<string, string>();
  const given = new Set<string>();
  const ranked = [...pairs.values()].sort(
    (a, b) => b.score - a.score || Number(b.old === b.name) - Number(a.old === a.name),
  );
  for (const { old, name } of ranked) {
    if (isChosen.has(old) || isChosen.has(name) || renames.has(name) || given.has(old)) continue;
    renames.set(name, old);
    given.add(old);
  }
  const names = new Names([...before.keys(), ...after.keys()]);
  for (const [name, { words }] of after) {
    const key = [...words][0]?.replace(/^key /, "") ?? "";
    if (given.has(name) && !renames.has(name))
      renames.set(name, names.take(`${name}With${pascalCase(key)}`, name));
  }
  return new Map([...renames].filter(([name, old]) => name !== old));
}

/** The exported types. In zod's format a type is what its schema says. */
async function sketchesIn(text: string): Promise<Map<string, Sketch>> {
  const declarations =
    (text.startsWith("{") ? undefined : await readWritten(text)) ?? new Map<string, Declaration>();
  const typeOf = (name: string): string =>
    declarations.get(name)?.isType ? name : name.replace(/Schema$/, "");
  const sketches = new Map<string, Sketch>();
  for (const [name, { term, isType, isExported }] of declarations) {
    if (!isType || !isExported) continue;
    const [words, links] = [new Set<string>(), new Map<string, string[]>()];
    const visit = ({ label, parts = [], refersTo, key }: Term, path: string): void => {
      if (refersTo !== undefined) addTo(links, path, typeOf(refersTo));
      else if (key !== undefined || label.startsWith('"')) words.add(key ?? label);
      for (const part of parts) visit(part, key === undefined ? path : `${path}\n${key}`);
    };
    visit(declarations.get(`${name}Schema`)?.term ?? term, "");
    sketches.set(name, { words, links });
  }
  return sketches;
}

export async function exportsGone(previous: string, fresh: string): Promise<string[]> {
  const [before, after] = [await readWritten(previous), await readWritten(fresh)];
  if (!before || !after) return [];
  return [...before].flatMap(([name, { isExported }]) =>
    isExported && /^[\p{L}_$]/u.test(name) && !after.get(name)?.isExported ? name : [],
  );
}
