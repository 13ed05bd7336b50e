import { matchers as shapeMatchers } from "looks-like/snapshot";
import { matchers } from "looks-like/testing";

expect.extend({ ...matchers, ...shapeMatchers });
expect(1).toMatchShape();
expect([1]).not.toLookLike([""], { items: true });
expect(jest.fn()).toHaveBeenCalledWith<[number]>(expect.toLookLike(1));
expect({ id: 1 }).toEqual<{ id: number }>({ id: expect.not.toLookLike("") });
// @ts-expect-error: the example is missing
expect.toLookLike();
