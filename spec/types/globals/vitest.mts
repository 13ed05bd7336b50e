import { matchers as shapeMatchers } from "looks-like/snapshot";
import { matchers } from "looks-like/testing";
import { expect } from "vitest";

expect.extend({ ...matchers, ...shapeMatchers });
expect(1).toMatchShape({ strict: true });
expect([1]).not.toLookLike([""], { items: true });
expect({ id: 1 }).toEqual<{ id: number }>({ id: expect.not.toLookLike("") });
expect(Promise.resolve(1)).resolves.toLookLike(1) satisfies Promise<void>;
expect.poll(() => 1).toMatchShape("name") satisfies Promise<void>;
// @ts-expect-error: the example is missing
expect(1).toLookLike();
// @ts-expect-error: a number is no name
expect(1).toMatchShape(1);
