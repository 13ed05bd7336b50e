import { expect } from "chai";
import { toTypeScript } from "../../lib/codegen/index.js";
import { fromExamples } from "../../lib/index.js";
import { expectAnswers } from "../support/readers.js";
import { times } from "../support/traffic.js";
import { learnAsCommand } from "./sides.js";

const learn = (...examples) => learnAsCommand(examples);

describe("guesses, against being led astray", () => {
  const page = (...items) => ({ items, total: 1, limit: 9, offset: 0 });
  const [user, order] = [
    { login: "a", email: "b" },
    { sku: "a", sum: 1 },
  ];

  it("keep pages of unlike items apart, and an empty page apart from both", () => {
    const all = { users: page(user), orders: page(order), drafts: page(), admins: page(user) };
    const guard = learn(all);
    expectAnswers(
      guard,
      [{ ...all, drafts: page(order) }],
      [
        { ...all, users: page({}) },
        { ...all, users: page(order) },
      ],
    );
    expect(
      guard.notes.filter(({ kind }) => kind === "shared").map(({ path }) => path),
    ).to.deep.equal(["admins"]);
  });

  it("take repeats for no evidence", () => {
    const parcels = (ids) =>
      times(60, (i) => ({
        id: i % ids,
        polled: i,
        status: i % 2 ? "sent" : "new",
        carrier: i % 2 ? { name: "a" } : null,
      }));
    const delivered = { id: 1, polled: 1, status: "delivered", carrier: { name: "a" } };
    expectAnswers(learn(...parcels(2)), [delivered, { ...delivered, status: "new" }], []);
    expectAnswers(
      learn(...parcels(60)),
      [delivered],
      [{ ...delivered, status: "sent", carrier: null }],
    );
  });

  it("guess less from one value where the key gives no support", () => {
    const one = { photoUrl: "https://a.b/c.png", acct: "a@b.example" };
    const photos = ["", "https://a.b/c d.png", "data:image/png;base64,AA", "/missing.png"];
    expectAnswers(
      learn(one),
      photos.map((photoUrl) => ({ photoUrl, acct: "a" })),
      [{ ...one, photoUrl: "oops" }],
    );
  });

  for (const key of ["sk_live_51HxYzAbCdEfGhIjKlMn", "+447700900123"])
    it(`write no key like ${key} into a module, however often it comes`, () => {
      expect(toTypeScript(fromExamples(times(6, () => ({ used: { [key]: 1 } }))))).to.contain(
        "used: Record<string, number>",
      );
    });

  it("take a long name for a name", () => {
    const names = {
      isHTTPSProxyAuthEnabled: true,
      lastSuccessfulSyncTimestamp: 1,
      strengthsAndWeaknesses: "",
    };
    for (const [key, value] of Object.entries(names))
      expect(learn({ [key]: value })({})).to.equal(false);
  });
});
