// Whether a file that was generated earlier still says what would be generated now.
import { numbering } from "../../../support/memoize.js";
import { counted } from "../../../support/words.js";
import { readModule } from "./read-module.js";
import { readSchema } from "./read-schema.js";
import type { Declaration, Declarations, Term } from "./terms.js";

export async function readWritten(text: string): Promise<Declarations | undefined> {
  const bare = text.replace(/^\uFEFF/, "");
  return /^\s*\{/.test(bare) ? readSchema(bare) : readModule(bare);
}

/**
 * Whether each export of `old` means the same as in `fresh`, whatever the layout. An inner type may have another
 * name, but not the types that the user named, which are `chosen`. A text that cannot be parsed counts as different.
 */
export async function saysTheSame(
  old: string,
  fresh: string,
  chosen: readonly string[],
): Promise<boolean> {
  if (old === fresh) return true;
  // An earlier release gave zod's formats no message, and meant the same.
  if (!/_PATTERN\s*,/.test(old)) fresh = fresh.replace(/(?<=_PATTERN), "expected [^"]*"/g, "");
  const [before, after] = [await readWritten(old), await readWritten(fresh)];
  if (!before || !after) return false;
  const [was, now] = meaningsOf([before, after]).map((meanings, side) => {
    const exported = [...[before, after][side]].filter(([, { isExported }]) => isExported);
    return new Map(exported.map(([name]) => [name, meanings.get(name)]));
  });
  const mayBeRenamed = (name: string): boolean =>
    !!(after.get(name) ?? before.get(name))?.isType && !chosen.includes(name);
  const all = (side: Map<string, unknown>): string => [...side.values()].sort().join();
  return (
    all(was) === all(now) &&
    [...was.keys(), ...now.keys()].every((name) =>
      was.has(name) && now.has(name) ? was.get(name) === now.get(name) : mayBeRenamed(name),
    )
  );
}

/**
 * A number for each declaration, equal for those that mean the same. A reference counts as the number
 * of what it refers to. All start with one number, and each round splits those that differ, until none does.
 */
function meaningsOf(modules: readonly Declarations[]): Map<string, number>[] {
  let meanings = modules.map(() => new Map<string, number>());
  for (let distinct = 0; ;) {
    const numberOf = numbering();
    const next = modules.map((declarations, side) => {
      const print = ({ label, parts = [], isUnordered, refersTo }: Term): number => {
        if (refersTo !== undefined) return numberOf(`#${meanings[side].get(refersTo)}`);
        const numbers = parts.map(print);
        return numberOf(
          `${label}\n${(isUnordered ? numbers.sort((a, b) => a - b) : numbers).join()}`,
        );
      };
      const termOf = ({ term, aliasOf = "" }: Declaration): Term =>
        declarations.get(aliasOf)?.term ?? term;
      return new Map([...declarations].map(([name, one]) => [name, print(termOf(one))]));
    });
    const count = new Set(next.flatMap((numbers) => [...numbers.values()])).size;
    if (count === distinct) return next;
    [meanings, distinct] = [next, count];
  }
}

/** A line for each property that differs between the types of one name in two modules. */
export async function changedProperties(old: string, fresh: string): Promise<string[]> {
  const [before, after] = [await readWritten(old), await readWritten(fresh)];
  const propertiesOf = (declaration: Declaration | undefined): Map<string, string> =>
    new Map(
      declaration?.term.parts?.flatMap(({ key, source = "" }) =>
        key === undefined ? [] : [[key, source]],
      ),
    );
  const members = (source = ""): string => source.replaceAll("'", '"').split(" | ").sort().join();
  return [...(after ?? [])].flatMap(([name, declaration]) => {
    const [was, now] = [propertiesOf(before?.get(name)), propertiesOf(declaration)];
    if (!declaration.isType || was.size === 0) return [];
    if (declaration.term.label === "union")
      return `${name}: now a union of ${counted(declaration.term.parts?.length ?? 0, "type")}`;
    if (declaration.aliasOf !== undefined) return `${name}: now the same as ${declaration.aliasOf}`;
    return [...new Set([...was.keys(), ...now.keys()])].flatMap((key) => {
      const [a, b] = [was.get(key), now.get(key)];
      if (members(a) === members(b)) return [];
      return `${name}.${key}: ${a === undefined ? `added, ${b}` : b === undefined ? "removed" : `${a}, now ${b}`}`;
    });
  });
}
