// A module or a JSON Schema that was written earlier, as trees with its layout taken out.
import { FORMATS } from "../../../core/formats.js";

/** A node of such a tree. With `refersTo`, it stands for the declaration of that name. */
export interface Term {
  readonly label: string;
  readonly parts?: readonly Term[];
  /** Whether the order of its parts says nothing. */
  readonly isUnordered?: boolean;
  readonly refersTo?: string;
  /** For a property: its key, and the source of what it holds. */
  readonly key?: string;
  readonly source?: string;
}

export interface Declaration {
  readonly term: Term;
  readonly isType: boolean;
  readonly isExported: boolean;
  /** Set if it is only another name for that declaration, as in `type B = A`. */
  readonly aliasOf?: string | undefined;
}

export type Declarations = ReadonlyMap<string, Declaration>;

/** The first release took any port in a URL, and meant the same format by it. */
const FIRST_URL = String.raw`^[a-zA-Z][a-zA-Z\d+.-]*:\/\/(?:[^\s/?#@]*@)?(?:\[[\da-fA-F:.]+\]|[^\s/?#@:[\]<>]+)(?::\d+)?(?:[/?#]\S*)?$`;

export function currentPattern(source: string): string {
  return source === FIRST_URL ? FORMATS.url.regex.source : source;
}
