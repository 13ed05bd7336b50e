import { holdUnder } from "../support/compilers.js";

describe("the published types", () => {
  holdUnder("5.4", "ts5");
  holdUnder("6", "typescript");
});
