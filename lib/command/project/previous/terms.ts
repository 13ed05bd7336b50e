// A normal form for generated modules and JSON Schemas: trees without formatting, which can be compared.

/** A node of a normalised syntax tree. If `refersTo` is set, the node is a reference to the declaration with that name. */
export interface Term {
  readonly label: string;
  readonly parts?: readonly Term[];
  /** True if the order of `parts` does not matter, as for the members of a union. */
  readonly isUnordered?: boolean;
  readonly refersTo?: string;
  /** Set only on a property: its key, and the source text of its value or type. */
  readonly key?: string;
  readonly source?: string;
}

export interface Declaration {
  readonly term: Term;
  readonly isType: boolean;
  readonly isExported: boolean;
  /** If the declaration is only an alias, the name of its target: `A` for `type B = A`. */
  readonly aliasOf?: string | undefined;
}

export type Declarations = ReadonlyMap<string, Declaration>;
