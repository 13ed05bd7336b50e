// Helpers for reading Babel's syntax tree of a module.

/** Any Babel node. Most kinds are handled generically, so their specific fields are left untyped. */
export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [field: string]: unknown;
}

export function isNode(value: unknown): value is Node {
  return typeof Object(value).type === "string";
}

/**
 * Whether a module can be imported without an error. Returns false if it reads a constant before
 * its declaration, or uses an `import type` as a value.
 */
export function canLoad(
  declarations: ReadonlyMap<string, Node>,
  typeImports: ReadonlySet<string>,
): boolean {
  return [...declarations.values()].every((node) =>
    [...valuesReadBy(node)].every(({ name, isInFunction }) => {
      const declaration = declarations.get(name);
      const isUnset = declaration?.type === "VariableDeclarator" && declaration.start > node.start;
      return !typeImports.has(name) && (isInFunction || !isUnset);
    }),
  );
}

/** The fields of a Babel node that are not searched for variable reads, because they hold types or declare names. */
const FIELDS_WITHOUT_READS = /^(?:id|params|returnType|type(?:Annotation|Parameters|Arguments))$/;

/** Yields the variables that a node reads. `isInFunction` marks a read in a function body, which does not run on import. */
function* valuesReadBy(node: Node): Generator<{ name: string; isInFunction: boolean }> {
  const queue: [value: unknown, isInFunction: boolean][] = [[node, false]];
  for (const [value, isInFunction] of queue) {
    if (Array.isArray(value)) for (const item of value) queue.push([item, isInFunction]);
    if (!isNode(value) || /^TS(?:Interface|TypeAlias)/.test(value.type)) continue;
    if (value.type === "Identifier") yield { name: String(value.name), isInFunction };
    for (const [field, part] of Object.entries(value)) {
      const isKey = (field === "key" || field === "property") && !value.computed;
      if (!isKey && !FIELDS_WITHOUT_READS.test(field))
        queue.push([part, isInFunction || /Function|Method/.test(value.type)]);
    }
  }
}
