import { expect } from "chai";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { isPrivate } from "../../lib/support/privacy.js";
import { privacy } from "../properties/privacy.js";
import { holds } from "../support/seeded.js";

describe("what is private", () => {
  holds(privacy);

  for (const [hidden, written] of [
    ["on 2031-01-05", "2031-01"],
    ["11 Mar 1984", "March 1984"],
    ["March 1, 1984", "may 2"],
    ["ann%40shop,test", "members@odata.count"],
    ["whatsapp:+14155550121", "utc+0100"],
    ["s3://bucket/a", "app.kubernetes.io/name"],
    ["V1StGXR8_Z5jdHi6B-myT", "CO2EmissionsPer100km"],
    ["AKIAIOSFODNN7EXAMPLE", "is3DSecure2Enabled"],
    ["Ann+has+a+cold", "c++"],
    ["ann@shop.test", "lodash@4.17"],
    ["see https://a.example", "application/json"],
    ["555-0143", "555-014"],
    ["9f86d081884c", "9f86d081884"],
    ["a1b2c3de", "a1b2cdef"],
    ["cus_NffrFeUfNV2Hib", "x509Certificate"],
    ["xkqpzlmnwrtybvcx", "getUserAccountSettings"],
    ["Ann left work early", "Date of birth"],
    ["Ann is sick", "is active"],
    ["a".repeat(201), "ok".repeat(100)],
  ])
    it(`is ${hidden.slice(0, 30)}, and not ${written.slice(0, 30)}`, () =>
      expect([hidden, written].map(isPrivate)).to.deep.equal([true, false]));

  const rows = ["2019-05-15T15:20:18Z", "2021-01-01T10:00:00Z"].flatMap((at, i) =>
    [1, 2].map((id) => ({ id, at, [i ? "draft" : "pull"]: true })),
  );

  it("is no tag, so that another time passes", () => {
    for (const guess of [true, false] as const)
      expect(
        fromExamples(rows, { guess })({ id: 1, at: "2031-01-05T09:30:00Z", pull: true }),
      ).to.equal(true);
  });

  it("is no field, and leaves the fields beside it as they are", () => {
    const guard = fromExamples([{ "ann@shop.test": 1, total: 2 }]);
    expect([{ "bo@shop.test": 1, total: 2 }, { total: "2" }, {}].map(guard)).to.deep.equal([
      true,
      false,
      false,
    ]);
    expect(guard.notes.map(({ kind }) => kind)).to.deep.equal(["record"]);
  });

  it("is written down where a hint asks for it", () => {
    const example = { "ann@shop.test": 1, total: 2 };
    for (const hints of [{ ".": "object" }, { '["ann@shop.test"]': "optional" }] as const)
      expect(toTypeScript(fromExamples([example], { hints }))).to.contain("ann@shop.test");
    for (const hints of [{ at: "tag" }, { ".": "tag" }] as const)
      expect(toTypeScript(fromExamples(rows, { hints }))).to.contain("2019-05-15");
  });
});
