import { expect } from "chai";
import * as L from "../../lib/index.js";
import { learn } from "./cases.js";

describe("diff of a tree that is too large to keep its levels apart", () => {
  const grow = (depth, last) => ({
    v: depth === 0 ? last : 1,
    left: depth > 0 ? grow(depth - 1, 1) : null,
    right: depth > 0 ? grow(depth - 1, last) : null,
  });
  const tree = L.looksLike({
    v: 1,
    left: L.maybeNull(L.lazy(() => tree)),
    right: L.maybeNull(L.lazy(() => tree)),
  });

  it("has a break only if some leaf has changed", () =>
    expect(
      [1, "a"].map((last) => L.diff(tree, learn(grow(14, last))).some(({ breaking }) => breaking)),
    ).to.deep.equal([false, true]));
});
