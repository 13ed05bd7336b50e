import { expect as jestExpect } from "@jest/globals";
import * as chai from "chai";
import lookLike from "looks-like/chai";
import { matchers } from "looks-like/testing";
import { expect as vitestExpect } from "vitest";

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
