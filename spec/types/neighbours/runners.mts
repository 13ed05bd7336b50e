import { expect as jestExpect, jest } from "@jest/globals";
import * as chai from "chai";
import lookLike from "looks-like/chai";
import { matchers as shapeMatchers } from "looks-like/snapshot";
import { matchers } from "looks-like/testing";
import { expect as vitestExpect, vi } from "vitest";

chai.use(lookLike);
chai.expect(1).to.lookLike(2).and.not.lookLike("");
chai.assert.looksLike(1, 2);
// @ts-expect-error: the example is missing
chai.expect(1).to.lookLike();

jestExpect.extend(matchers);
jestExpect(1).not.toLookLike("");
// @ts-expect-error: the example is missing
jestExpect(1).toLookLike();

vitestExpect.extend(matchers);
vitestExpect(1).not.toLookLike("");
// @ts-expect-error: the example is missing
vitestExpect(1).toLookLike();

jestExpect.extend(shapeMatchers);
jestExpect(1).toMatchShape("name", { strict: true });
vitestExpect.extend(shapeMatchers);
vitestExpect(1).toMatchShape();
chai.expect([1]).to.matchShape("name").and.lookLike([1], { items: true });
// @ts-expect-error: the name is missing
chai.expect(1).to.matchShape();

const [jestSpy, vitestSpy] = [
  jest.fn<(user: { id: number }) => void>(),
  vi.fn<(user: { id: number }) => void>(),
];
jestExpect(jestSpy).toHaveBeenCalledWith(jestExpect.toLookLike({ id: jestExpect.any(Number) }));
jestExpect({ id: 1 }).toEqual({ id: jestExpect.not.toLookLike("") });
vitestExpect(vitestSpy).toHaveBeenCalledWith(vitestExpect.toLookLike({ id: 1 }));
vitestExpect({ id: 1 }).toEqual<{ id: number }>({ id: vitestExpect.not.toLookLike("") });
