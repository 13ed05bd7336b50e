// The matcher is called as Jest and Vitest call it, with their state made up.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { expect, use } from "chai";
import { matchShape, toMatchShape } from "../../lib/snapshot/index.js";
import { folderWith } from "../support/command.js";
import { outsideCi, textWith } from "../support/snapshots.js";

/** A folder with the test file `a.test.js`, and these files in its `__shapes__`. */
function project(snapshots: Record<string, string> = {}) {
  const top = folderWith(
    Object.fromEntries(
      Object.entries(snapshots).map(([name, text]) => [`__shapes__/${name}`, text]),
    ),
  );
  const dir = join(top, "__shapes__");
  const testPath = join(top, "a.test.js");
  return {
    top,
    match: (state, value, ...rest) => toMatchShape.call({ testPath, ...state }, value, ...rest),
    ownFiles: () => readdirSync(join(dir, "a.test.js")).sort(),
    shapeIn: (name) => JSON.parse(readFileSync(join(dir, name), "utf8")).shape,
  };
}

type TestNode = Record<string, unknown>;

/** The tests of one file in Vitest, all in the group `cart`. */
function vitestTests(...names: string[]) {
  const file: TestNode = { name: "a.test.js" };
  const suite: TestNode = { name: "cart", file, suite: file };
  const tasks = names.map((name) => ({ name, suite, file, context: {} }));
  suite.tasks = tasks;
  file.tasks = [suite];
  return tasks;
}

/** The same in Jest. */
function jestTests(...names: string[]) {
  const root: TestNode = { name: "ROOT_DESCRIBE_BLOCK" };
  const parent: TestNode = { name: "cart", parent: root };
  const tests = names.map((name) => ({ name, parent, invocations: 1 }));
  parent.children = tests;
  root.children = [parent];
  return tests;
}

function withGlobal(key: string | symbol, value: unknown, run: () => unknown) {
  globalThis[key] = value;
  try {
    run();
  } finally {
    Reflect.deleteProperty(globalThis, key);
  }
}

const told = (mode) => ({ snapshotState: { _updateSnapshot: mode } });
const UNKNOWN_TEST = "cannot tell which test this is, so give it a name";

describe("toMatchShape", () => {
  const { said } = outsideCi();

  it("keeps a named snapshot beside the test file, or in the folder given", () => {
    const { top, match, shapeIn } = project();
    const { pass, message } = match({}, 1, "user");
    expect([pass, message(), shapeIn("user.json")]).to.deep.equal([true, "", "number"]);
    match({}, 1, "other", { dir: join(top, "mine") });
    expect(readdirSync(join(top, "mine"))).to.deep.equal(["other.json"]);
  });

  it("takes options with a name, in its place, or after a name that is left out", () => {
    const text = textWith({ id: "number" });
    const loose = { strict: false };
    const passes = (...rest) =>
      project({ "user.json": text, "a.test.js/cart adds.json": text }).match(
        { task: vitestTests("adds")[0] },
        { id: 1, more: 1 },
        ...rest,
      ).pass;
    expect([passes(), passes("user")]).to.deep.equal([false, false]);
    for (const rest of [["user", loose], [loose], [undefined, loose], [null, loose]])
      expect(passes(...rest)).to.equal(true);
  });

  it("cannot be negated", () =>
    expect(() => project().match({ isNot: true }, 1, "user")).to.throw("cannot be used with not"));

  it("advises -u for a failure, and updates under it", () => {
    const { match, shapeIn } = project({ "user.json": textWith({ id: "number" }) });
    expect(match(told("new"), { id: "a" }, "user").message()).to.contain("run with -u.");
    expect(match(told("all"), { id: "a" }, "user").pass).to.equal(true);
    expect(shapeIn("user.json")).to.deep.equal({ id: "string" });
  });

  it("writes no missing file under --ci", () => {
    const { top, match } = project();
    expect(match(told("none"), 1, "user").message()).to.contain("is not written in CI");
    expect(readdirSync(top)).to.deep.equal([]);
  });

  it("gives a shared snapshot the shape of the values of all calls and tests", () => {
    const { match, shapeIn } = project();
    const [first, twin, other] = vitestTests("adds", "adds", "drops");
    match({ task: first }, { a: 1 }, "user");
    match({ task: first }, { b: 1 }, "user");
    match({ task: twin }, { c: 1 }, "user");
    match({ task: other }, { a: null }, "user");
    expect(shapeIn("user.json")).to.deep.equal({
      "a?": "number | null",
      "b?": "number",
      "c?": "number",
    });
  });

  it("refuses, in a first run, a value whose type conflicts with another test's", () => {
    const { match, shapeIn } = project();
    const [first, second] = vitestTests("adds", "drops");
    expect(match({ task: first }, { items: [{ id: 7 }] }, "user").pass).to.equal(true);
    expect(match({ task: second }, { items: [{ id: "7" }] }, "user").message()).to.include(
      "items[].id: number, now",
    );
    expect(shapeIn("user.json")).to.deep.equal({ items: [{ id: "number" }] });
  });

  it("finds a test's file of format 1, and moves it in an update", () => {
    const { match, shapeIn } = project({ "cart adds.json": "[1]", "cart adds 2.json": "[true]" });
    const state = { task: vitestTests("adds")[0], soft: true };
    expect([match(state, "a").pass, match(state, 1).pass]).to.deep.equal([false, false]);
    match({ task: vitestTests("adds")[0], ...told("all") }, "a");
    expect(shapeIn("a.test.js/cart adds.json")).to.equal("string");
    expect(said()).to.match(/which was .*__shapes__.cart adds\.json/);
  });

  it("leaves a test's former file unread once it has its own", () => {
    const { match } = project({
      "cart adds.json": "[",
      "a.test.js/cart adds.json": textWith("number"),
    });
    expect(match({ task: vitestTests("adds")[0] }, 1).pass).to.equal(true);
  });

  it("does not take a named snapshot for that of a test with the same title", () => {
    const { match } = project({ "cart adds.json": textWith("number") });
    expect(match({ task: vitestTests("adds")[0] }, "a").pass).to.equal(true);
  });
});

describe("the file of a snapshot with no name", () => {
  outsideCi();

  for (const [runner, testsOf, stateOf] of [
    ["Vitest", vitestTests, (task) => ({ task })],
    ["Jest", jestTests, (test) => ({ currentTestIdentity: () => test })],
  ] as const)
    it(`has the test's title in ${runner}, ~2 for a second such test and #2 for a second call`, () => {
      const { match, ownFiles } = project();
      const [other, first, second] = testsOf("drops", "adds", "Adds");
      for (const test of [second, first, first, other]) match(stateOf(test), 1);
      expect(ownFiles()).to.deep.equal([
        "cart Adds ~2.json",
        "cart adds #2.json",
        "cart adds.json",
        "cart drops.json",
      ]);
    });

  it("is not numbered by the named snapshots of its test", () => {
    const { match, ownFiles } = project();
    const [task] = vitestTests("adds");
    match({ task }, 1, "user");
    match({ task }, 1);
    expect(ownFiles()).to.deep.equal(["cart adds.json"]);
  });

  it("is the same when the test is tried again, and has the shape of the last try", () => {
    const { match, ownFiles, shapeIn } = project();
    const [task] = vitestTests("adds");
    for (const again of [{}, { result: { retryCount: 1 } }, { result: { repeatCount: 1 } }])
      match({ task: Object.assign(task, again) }, 1);
    match({ task: Object.assign(task, { invocations: 2 }) }, "a");
    expect(ownFiles()).to.deep.equal(["cart adds.json"]);
    expect(shapeIn("a.test.js/cart adds.json")).to.equal("string");
  });

  it("needs a test", () => {
    for (const state of [{}, { task: vitestTests("adds")[0].suite }])
      expect(() => project().match(state, 1)).to.throw(UNKNOWN_TEST);
  });

  it("needs the expect of its context in a concurrent test of Vitest", () => {
    const { match, ownFiles } = project();
    const task = Object.assign(vitestTests("adds")[0], { concurrent: true });
    expect(() => match({ task, currentTestName: "cart > adds" }, 1)).to.throw(UNKNOWN_TEST);
    task.context = { _local: true };
    withGlobal("__vitest_worker__", { current: task }, () =>
      expect(() => match({ currentTestName: "cart > adds" }, 1)).to.throw(UNKNOWN_TEST),
    );
    match({ task }, 1);
    expect(ownFiles()).to.deep.equal(["cart adds.json"]);
  });

  it("is that of the worker's test, where Vitest hands over none", () => {
    const { match, ownFiles } = project();
    withGlobal("__vitest_worker__", { current: vitestTests("adds")[0] }, () => match({}, 1));
    expect(ownFiles()).to.deep.equal(["cart adds.json"]);
  });

  describe("where Jest keeps its tests in a global", () => {
    /** The files that one call writes while the test at this index was the last to start. */
    function filesOf(running: number, stateOf: (tests) => object = () => ({})) {
      const tests = jestTests("adds", "adds", "waits", "waits", "drops");
      for (const test of tests.slice(2)) Object.assign(test, { concurrent: true });
      const { match, ownFiles } = project();
      withGlobal(
        Symbol("JEST_STATE_SYMBOL"),
        { rootDescribeBlock: tests[0].parent.parent, currentlyRunningTest: tests[running] },
        () => match(stateOf(tests), 1),
      );
      return ownFiles();
    }
    const named = (title) => () => ({
      currentTestName: "cart adds",
      currentConcurrentTestName: () => title,
    });

    it("is that of the running test", () => {
      expect(filesOf(1)).to.deep.equal(["cart adds ~2.json"]);
      expect(filesOf(1, named("cart adds"))).to.deep.equal(["cart adds ~2.json"]);
    });

    it("is that of the concurrent test that Jest names or hands over", () => {
      expect(filesOf(2, named("cart drops"))).to.deep.equal(["cart drops.json"]);
      expect(filesOf(4, (tests) => ({ currentTestIdentity: () => tests[3] }))).to.deep.equal([
        "cart waits ~2.json",
      ]);
    });

    it("is not guessed among concurrent tests", () => {
      expect(() => filesOf(4)).to.throw(UNKNOWN_TEST);
      expect(() => filesOf(3, named("cart waits"))).to.throw(UNKNOWN_TEST);
    });
  });

  it("is numbered by the count of assertions, where a runner tells only the title", () => {
    const { match, ownFiles } = project();
    const state = { currentTestName: "adds", snapshotState: {} };
    for (const assertionCalls of [1, 2, 1, 1, 2]) match({ ...state, assertionCalls }, 1);
    expect(ownFiles()).to.deep.equal(["adds #2.json", "adds.json"]);
  });

  it("is not shared by the calls for a name, where a runner tells only the title", async () => {
    const { match, shapeIn } = project();
    for (const value of [1, null]) await match({ currentTestName: "adds" }, value, "user");
    expect(shapeIn("user.json")).to.equal("number | null");
  });
});

describe("an assertion that is tried again", () => {
  outsideCi();
  const [first, second] = ["cart adds.json", "cart adds #2.json"];

  function testWith(snapshots = {}, state = {}) {
    const { match, ...rest } = project(snapshots);
    const [task] = vitestTests("adds");
    return { ...rest, passes: (value) => match({ task, ...state }, value).pass };
  }
  const ofNumber = { [`a.test.js/${first}`]: textWith("number") };

  /** Its frames are those of a library. The first try has `waitFor` below it, and later ones a timer. */
  const library = runInThisContext(
    `(() => {
      function checkCallback(callback) { callback(); }
      function waitFor(callback) { checkCallback(callback); }
      function onTimer(callback) { checkCallback(callback); }
      return { waitFor, onTimer };
    })()`,
    { filename: "/node_modules/waiting/index.js" },
  );

  it("keeps its file until it passes", () => {
    const { passes, ownFiles } = testWith(ofNumber);
    expect(["a", "b", 1].map(passes)).to.deep.equal([false, false, true]);
    expect(ownFiles()).to.deep.equal([first]);
    passes("a");
    expect(ownFiles()).to.deep.equal([second, first]);
  });

  it("is not the next one under expect.soft", () =>
    expect(["a", "a"].map(testWith(ofNumber, { soft: true }).passes)).to.deep.equal([false, true]));

  it("is not one on another line", () => {
    const { top } = project(ofNumber);
    const state = { testPath: join(top, "a.test.js"), task: vitestTests("adds")[0] };
    expect(toMatchShape.call(state, "a").pass).to.equal(false);
    expect(toMatchShape.call(state, "a").pass).to.equal(true);
  });

  it("keeps its file under waitFor, although it passed", () => {
    const { passes, ownFiles } = testWith();
    const callback = () => {
      passes(1);
      passes("a");
    };
    library.waitFor(callback);
    library.onTimer(callback);
    expect(ownFiles()).to.deep.equal([second, first]);
  });

  it("is told from another that calls the same helper under waitFor", () => {
    const { passes, shapeIn } = testWith();
    const callback = () => {
      passes(1);
      passes("a");
    };
    library.waitFor(callback);
    library.onTimer(callback);
    expect([first, second].map((name) => shapeIn(`a.test.js/${name}`))).to.deep.equal([
      "number",
      "string",
    ]);
  });

  it("is not that of the next waitFor in a loop", () => {
    const { passes, ownFiles } = testWith();
    for (const value of [1, "a"]) library.waitFor(() => passes(value));
    expect(ownFiles()).to.deep.equal([second, first]);
  });
});

describe("matchShape of chai", () => {
  outsideCi();
  before(() => void use(matchShape));

  it("passes, fails, and cannot be negated", () => {
    const options = { dir: folderWith({ "a.json": textWith("number") }) };
    expect(1).to.matchShape("a", options);
    expect(() => expect("a").to.matchShape("a", options)).to.throw("does not have the shape");
    expect(() => expect("a").not.to.matchShape("a", options)).to.throw("cannot be used with not");
  });
});
