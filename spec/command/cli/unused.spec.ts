import { expect } from "chai";
import { quotedForWindows } from "../../../lib/command/cli/unused.js";

describe("an argument of unused, for the shell of Windows", () => {
  it("stays one argument", () =>
    expect(["--run", "a b", 'say "hi"', "a&b"].map(quotedForWindows)).to.deep.equal([
      "--run",
      '"a b"',
      '"say ""hi"""',
      '"a&b"',
    ]));
});
