// Each expected error stands on the line of the key at fault.
import {
  anyOf,
  arrayOf,
  type Guard,
  instanceOf,
  isDate,
  isUnknown,
  lazy,
  looksLike,
  mapOf,
  maybeNil,
  maybeNull,
  oneOf,
  optional,
  record,
  tagged,
  tupleOf,
} from "looks-like";
import { narrows } from "./exact.js";

interface Post {
  title: string;
  state: "draft" | "sent";
  votes?: number;
  editor: string | null;
  tags: string[];
  author: { name: string; site?: string };
  links: { url: string; note?: string }[];
}

const post = {
  title: "",
  state: oneOf(["draft", "sent"]),
  votes: optional(1),
  editor: maybeNull(""),
  tags: arrayOf(""),
  author: { name: "", site: optional("") },
  links: arrayOf({ url: "", note: optional("") }),
};
narrows(looksLike<Post>(post)).to<Post>(true);
looksLike<Post>(looksLike(post));

looksLike<Post>({
  // @ts-expect-error: a wrong type
  title: 1,
  // @ts-expect-error: a bare string for literals
  state: "draft",
  // @ts-expect-error: not optional
  votes: 1,
  // @ts-expect-error: not nullable
  editor: "",
  // @ts-expect-error: a bare array
  tags: ["a"],
  // @ts-expect-error: an optional key is missing
  author: { name: "" },
  // @ts-expect-error: an optional key is missing, under a modifier
  links: arrayOf({ url: "" }),
});

looksLike<Post>({
  // @ts-expect-error: wider
  title: optional(""),
  // @ts-expect-error: a member is missing
  state: oneOf(["draft"]),
  // @ts-expect-error: wider
  votes: maybeNil(1),
  // @ts-expect-error: undefined is not null
  editor: optional(""),
  // @ts-expect-error: narrower items
  tags: arrayOf(oneOf(["a"])),
  author: {
    // @ts-expect-error: a wrong type, one level down
    name: 1,
    site: optional(""),
  },
  // @ts-expect-error: a key too many, under a modifier
  links: arrayOf({ url: "", note: optional(""), more: optional(1) }),
});

// @ts-expect-error: an optional key is missing
looksLike<{ a: number; b?: number }>({ a: 1 });
// @ts-expect-error: a key too many
looksLike<{ a: number }>({ a: 1, b: 1 });
// @ts-expect-error: a function is not an object with a name
looksLike<{ name: string }>(arrayOf(1));
// @ts-expect-error: one of two variants
looksLike<{ a: 1 } | { b: string }>({ b: "" });
// @ts-expect-error: a boolean is wider
looksLike<{ a: true }>({ a: true });

interface Everything {
  readonly list: readonly number[];
  any: unknown[];
  at: Date;
  error: Error;
  pair: [string, number?];
  counts: Record<string, number>;
  byId: Map<number, { on: boolean }>;
  id: string | number;
  figure: { kind: "dot"; r: number } | { kind: "box"; w?: number };
  raw: unknown;
  own: "x";
}

looksLike<Everything>({
  list: arrayOf(1),
  any: [],
  at: isDate,
  error: instanceOf(Error),
  pair: tupleOf("", optional(1)),
  counts: record("", 1),
  byId: mapOf(1, { on: true }),
  id: anyOf("", 1),
  figure: tagged("kind", { dot: { r: 1 }, box: { w: optional(1) } }),
  raw: isUnknown,
  own: (value): value is "x" => value === "x",
});

interface Tree {
  name: string;
  kids: Tree[];
  parent?: Tree;
}
const isTree: Guard<Tree> = looksLike<Tree>({
  name: "",
  kids: arrayOf(lazy(() => isTree)),
  parent: optional(lazy(() => isTree)),
});
