import { expect } from "chai";
import { arrayOf } from "../../lib/index.js";
import { entry } from "../../lib/storage/index.js";
import { storeOver } from "../support/stores.js";

const todosOver = (data) => storeOver(data, arrayOf(entry({ id: 1, text: "" })));
const rebuilt = (list) => list.map(({ id, text }) => ({ id, text }));

describe("an update", () => {
  const noted = [1, 2].map((id) => ({ id, text: "a", note: `note ${id}` }));

  it("keeps the unknown keys that an undo brought back", () => {
    const { store, json } = todosOver(noted);
    const before = store.get();
    store.update((list) => list.slice(1));
    store.update(() => before);
    store.update(rebuilt);
    expect(json()).to.deep.equal(noted);
  });

  it("saves a text that was written while it ran", () => {
    const { store, json } = todosOver([]);
    store.update((list) => {
      store.update((inner) => [...inner, { id: 1, text: "inner" }]);
      return [...list, { id: 2, text: "outer" }];
    });
    expect([json(), store.rejected()]).to.deep.equal([
      [{ id: 2, text: "outer" }],
      ['[{"id":1,"text":"inner"}]'],
    ]);
  });
});
