import { expect } from "chai";
import { compile, toExample, toTypeScript, toZod } from "../../lib/codegen/index.js";
import { load } from "./modules.js";

/** Holds the guard, and all that is generated from it, to the answers. */
export function expectAnswers(guard, yes, no) {
  const { RootSchema } = load(toZod(guard));
  for (const read of [
    guard,
    compile(guard),
    load(toTypeScript(guard)).isRoot,
    load(toExample(guard)).isRoot,
    (value) => RootSchema.safeParse(value).success,
  ])
    expect([yes.filter((value) => !read(value)), no.filter((value) => read(value))]).to.deep.equal([
      [],
      [],
    ]);
}
