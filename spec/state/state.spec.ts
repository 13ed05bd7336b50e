import { expect } from "chai";
import { legacy_createStore as createStore } from "redux";
import { exactly, GuardError, inRange, instanceOf, oneOf, tagged } from "../../lib/index.js";
import { intersectStates, legalReducer, match, stateOf } from "../../lib/state/index.js";

const isRequest = tagged("status", { idle: {}, loading: {}, done: { n: 1 } });
const at = (status) => ({ status: exactly(status) });
const transitions = [
  [at("idle"), at("loading")],
  [at("loading"), at("done")],
] as const;

describe("stateOf", () => {
  it("refuses illegal values and moves, and changes nothing", () => {
    const state = stateOf(isRequest, { status: "idle" }, { transitions });
    expect(() => state.set({ status: "done" } as never)).to.throw(
      GuardError,
      /^illegal state: n: /,
    );
    expect(() => state.set({ status: "done", n: 1 })).to.throw(
      'illegal transition: expected a state that may follow status "idle", got status "done"',
    );
    state.update((same) => same);
    state.set({ status: "loading" });
    expect([state.is(at("loading")), state.is(at("idle"))]).to.deep.equal([true, false]);
    state.reset();
    expect(state.get()).to.deep.equal({ status: "idle" });
  });

  it("refuses an illegal start, fallback or list of transitions", () => {
    expect(() => stateOf(inRange(0, 5), 9)).to.throw(/illegal state/);
    expect(() => stateOf(inRange(0, 5), 1, { fallback: 9 })).to.throw(/illegal fallback/);
    expect(() => stateOf(1, 1, { transitions: [1, 2] as never })).to.throw(/pairs/);
  });

  it("goes to the fallback", () => {
    const state = stateOf(inRange(0, 5), 3, { fallback: 0 });
    state.set(9);
    expect(state.get()).to.equal(0);
  });

  it("undoes an illegal change made in place", () => {
    const state = stateOf({ inner: { n: inRange(0, 5) } }, { inner: { n: 1 } });
    expect(() => state.update((value) => ((value.inner.n = 9), value))).to.throw(GuardError);
    expect(state.get()).to.deep.equal({ inner: { n: 1 } });
    state.reset();
    expect(state.get()).to.deep.equal({ inner: { n: 1 } });
  });

  it("tells all listeners in order, even if one throws or sets the state again", () => {
    const state = stateOf(inRange(0, 5), 0);
    const heard: unknown[] = [];
    state.subscribe((n) => n === 1 && state.set(2));
    state.subscribe((n) => n === 2 && state.set(9));
    const stop = state.subscribe((n, previous) => heard.push([previous, n]));
    expect(() => state.set(1)).to.throw(GuardError);
    stop();
    state.set(3);
    expect([heard, state.get()]).to.deep.equal([
      [
        [0, 1],
        [1, 2],
      ],
      3,
    ]);
  });
});

describe("intersectStates", () => {
  const letters = (text, initial = text[0]) => stateOf(oneOf([...text]), initial);

  it("allows, and follows, only what all members allow", () => {
    const [left, right] = [letters("abc"), letters("abd")];
    const both = intersectStates({ left, right }, "a");
    expect(() => both.set("c")).to.throw(/illegal state for right/);
    left.set("c");
    expect(both.get()).to.equal("a");
    right.set("b");
    expect([both.get(), left.get()]).to.deep.equal(["b", "c"]);
    both.dispose();
    right.set("a");
    expect(both.get()).to.equal("b");
  });

  it("keeps to its members' transitions", () => {
    const both = intersectStates(
      { request: stateOf(isRequest, { status: "idle" }, { transitions }) },
      { status: "idle" },
    );
    expect(() => both.set({ status: "done", n: 1 })).to.throw(/illegal transition for request/);
  });

  it("swaps a member, and stays legal", () => {
    const old = letters("ab");
    const both = intersectStates({ left: letters("abc"), right: old }, "b");
    expect(() => both.swap("right", letters("xy"))).to.throw(GuardError);
    both.set("a");
    const fresh = letters("cb");
    both.swap("right", fresh);
    old.set("b");
    expect(both.get()).to.equal("c");
    fresh.set("b");
    expect(both.get()).to.equal("b");
    expect(() => both.swap("other" as never, fresh)).to.throw(/name of a member \(left, right\)/);
  });
});

describe("legalReducer", () => {
  it("keeps a Redux store legal", () => {
    const reducer = (state = { status: "idle" }, action) => action.next ?? state;
    const store = createStore(legalReducer(isRequest, reducer as never, { transitions }));
    expect(() => store.dispatch({ type: "go", next: { status: "lost" } })).to.throw(
      /illegal state/,
    );
    expect(() => store.dispatch({ type: "go", next: { status: "done", n: 1 } })).to.throw(
      /illegal transition/,
    );
    store.dispatch({ type: "go", next: { status: "loading" } });
    store.dispatch({ type: "other" });
    expect(store.getState()).to.deep.equal({ status: "loading" });
  });
});

describe("match", () => {
  it("calls the first case that matches, or the default", () => {
    const name = (value) =>
      match(value)
        .when(exactly(0), () => "zero")
        .when(1, () => "number")
        .when(instanceOf(Error), (e) => e.message)
        .otherwise(() => "other");
    expect([0, 5, new Error("e"), null].map(name)).to.deep.equal(["zero", "number", "e", "other"]);
  });

  it("throws if exhaustive was wrong", () => {
    expect(
      match(1)
        .when(inRange(0, 5), (n) => n + 1)
        .exhaustive(),
    ).to.equal(2);
    expect(() => match(9).when(inRange(0, 5), String).exhaustive()).to.throw(
      "match: no case takes 9",
    );
  });
});
