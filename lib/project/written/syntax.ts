// Babel's syntax tree of a module.

/** Most kinds of node are read alike, so their fields are not spelt out. */
export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly [field: string]: unknown;
}

export function isNode(value: unknown): value is Node {
  return typeof Object(value).type === "string";
}

/** Not if a constant is read before it is set, or a value was imported with `import type`. */
export function canLoad(
  declarations: ReadonlyMap<string, Node>,
  typeImports: ReadonlySet<string>,
): boolean {
  return [...declarations.values()].every((node) =>
    [...valuesReadBy(node)].every(({ name, isLater }) => {
      const declaration = declarations.get(name);
      const isUnset = declaration?.type === "VariableDeclarator" && declaration.start > node.start;
      return !typeImports.has(name) && (isLater || !isUnset);
    }),
  );
}

/** The fields that hold types, or a name that is no variable's. */
const NO_VALUES = /^(?:id|params|returnType|type(?:Annotation|Parameters|Arguments))$/;

/** `isLater` is set inside a function, which does not run while the module loads. */
function* valuesReadBy(node: Node): Generator<{ name: string; isLater: boolean }> {
  const open: [value: unknown, isLater: boolean][] = [[node, false]];
  for (const [value, isLater] of open) {
    if (Array.isArray(value)) for (const item of value) open.push([item, isLater]);
    if (!isNode(value) || /^TS(?:Interface|TypeAlias)/.test(value.type)) continue;
    if (value.type === "Identifier") yield { name: String(value.name), isLater };
    for (const [field, part] of Object.entries(value)) {
      const isKey = (field === "key" || field === "property") && !value.computed;
      if (!isKey && !NO_VALUES.test(field))
        open.push([part, isLater || /Function|Method/.test(value.type)]);
    }
  }
}
