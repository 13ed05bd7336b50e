// Compares a generated file on disk with what would be generated now, by meaning rather than by text.
import { numbering } from "../../../support/memoize.js";
import { counted } from "../../../support/words.js";
import { readModule } from "./read-module.js";
import { readSchema } from "./read-schema.js";
import type { Declaration, Declarations, Term } from "./terms.js";

export async function parseGenerated(text: string): Promise<Declarations | undefined> {
  return /^\s*\{/.test(text) ? readSchema(text) : readModule(text);
}

/**
 * Whether two modules have equivalent exports, ignoring formatting. Nested types may have been renamed, but the
 * types that the user named (`chosen`) may not. Returns false if the texts differ and either cannot be parsed.
 */
export async function isEquivalentModule(
  old: string,
  fresh: string,
  chosen: readonly string[],
): Promise<boolean> {
  if (old === fresh) return true;
  const [before, after] = [await parseGenerated(old), await parseGenerated(fresh)];
  if (!before || !after) return false;
  const [oldClasses, newClasses] = equivalenceClassesOf([before, after]);
  const [was, now] = [classesOfExports(before, oldClasses), classesOfExports(after, newClasses)];
  const mayBeRenamed = (name: string): boolean =>
    !!(after.get(name) ?? before.get(name))?.isType && !chosen.includes(name);
  const withoutNames = (classes: Classes): string => [...classes.values()].sort().join();
  return (
    withoutNames(was) === withoutNames(now) &&
    [...was.keys(), ...now.keys()].every((name) =>
      was.has(name) && now.has(name) ? was.get(name) === now.get(name) : mayBeRenamed(name),
    )
  );
}

/** A number for the name of each declaration. Equivalent declarations have the same. */
type Classes = Map<string, number>;

function classesOfExports(declarations: Declarations, classes: Classes): Classes {
  return new Map([...classes].filter(([name]) => declarations.get(name)?.isExported));
}

/**
 * Numbers the declarations of all modules, so that equivalent declarations get the same number.
 * All declarations start in one class. Each round splits the classes by structure, until nothing changes (partition
 * refinement). A reference is compared only by its target's class, so recursive types cause no endless loop.
 */
function equivalenceClassesOf(modules: readonly Declarations[]): Classes[] {
  let classes = modules.map(() => new Map<string, number>());
  for (let distinct = 0; ;) {
    const numberOf = numbering();
    const next = modules.map((declarations, side) => {
      const classOf = ({ label, parts = [], isUnordered, refersTo }: Term): number => {
        if (refersTo !== undefined) return numberOf(`#${classes[side].get(refersTo)}`);
        const numbers = parts.map(classOf);
        return numberOf(
          `${label}\n${(isUnordered ? numbers.sort((a, b) => a - b) : numbers).join()}`,
        );
      };
      const termOf = ({ term, aliasOf = "" }: Declaration): Term =>
        declarations.get(aliasOf)?.term ?? term;
      return new Map([...declarations].map(([name, one]) => [name, classOf(termOf(one))]));
    });
    const count = new Set(next.flatMap((numbers) => [...numbers.values()])).size;
    if (count === distinct) return next;
    [classes, distinct] = [next, count];
  }
}

/** Lists the properties that differ between same-named types in two modules, as lines like `User.id: number, now string`. */
export async function changedProperties(old: string, fresh: string): Promise<string[]> {
  const [before, after] = [await parseGenerated(old), await parseGenerated(fresh)];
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
