// These texts were stored by a release. Add fixtures; never change one.
import { readFileSync } from "node:fs";
import { expect } from "chai";
import { stored } from "../../lib/storage/index.js";
import { memoryStorage } from "../support/memory-storage.js";

describe("stored format 1", () => {
  const texts = JSON.parse(readFileSync("spec/storage/fixtures/format-1.json", "utf8"));
  const values = {
    plain: { theme: "dark", fontSize: 14, tags: ["a"], owner: null },
    revived: {
      at: new Date("2031-01-05T09:30Z"),
      label: "2031-01-05T09:30:00.000Z",
      seen: new Set(["a", "b"]),
      totals: new Map([[new Date("2031-01-05"), -9007199254740993n]]),
    },
    far: new Date(8.64e15),
  };

  for (const [key, value] of Object.entries(values)) {
    it(`opens and writes ${key}`, () => {
      expect(stored(key, value, { storage: memoryStorage(texts) }).read()).to.deep.equal({
        status: "ok",
        value,
        issues: [],
      });
      const storage = memoryStorage();
      stored(key, value, { storage }).set(value);
      expect(storage.texts.get(key)).to.equal(texts[key]);
    });
  }

  it("opens the list of rejected texts", () => {
    expect(stored("plain", 0, { storage: memoryStorage(texts) }).rejected()).to.deep.equal([
      "undefined",
      '{"theme":7}',
    ]);
  });
});
