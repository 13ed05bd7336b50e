import { expect } from "bun:test";
import { matchers as shapeMatchers } from "looks-like/snapshot";
import { matchers } from "looks-like/testing";

expect.extend({ ...matchers, ...shapeMatchers });
expect(1).toMatchShape("name", { strict: true });
expect([1]).not.toLookLike([expect.any(Number)], { items: true });
expect({ id: 1 }).toEqual({ id: expect.toLookLike(1) });
// @ts-expect-error: the example is missing
expect(1).toLookLike();
