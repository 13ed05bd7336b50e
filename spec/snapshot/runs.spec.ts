import { spawnSync } from "node:child_process";
import fs, { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { expect } from "chai";
import { inRange } from "../../lib/index.js";
import { assertShape, toMatchShape } from "../../lib/snapshot/index.js";
import { folderWith } from "../support/command.js";
import { projectWith } from "../support/packed.js";
import { outsideCi, snapshotOf, textWith } from "../support/snapshots.js";

/** Gives the tests of a group `set`, whose changes to an object last until the end of the test. */
function passingChanges() {
  const undos: (() => unknown)[] = [];
  afterEach(() => undos.splice(0).reduceRight((_, undo) => undo(), undefined as unknown));
  return (owner: object, key: PropertyKey, value: unknown) => {
    const old = Object.getOwnPropertyDescriptor(owner, key);
    undos.push(() =>
      old ? Object.defineProperty(owner, key, old) : Reflect.deleteProperty(owner, key),
    );
    Object.defineProperty(owner, key, {
      value,
      configurable: true,
      writable: true,
      enumerable: true,
    });
  };
}

describe("one run of the tests", () => {
  const { said } = outsideCi();
  const set = passingChanges();
  // These tests may themselves run in a worker.
  beforeEach(() => set(process, "connected", false));

  /** Updates with a string, and then with a boolean. Only the same run still knows of the string. */
  function isSameRunAfter(change: () => unknown) {
    const snapshot = snapshotOf(textWith("number"));
    snapshot.update(["a"]);
    change();
    snapshot.update([true]);
    const { shape } = snapshot.json();
    expect(shape).to.be.oneOf(["boolean | string", "boolean"]);
    return shape !== "boolean";
  }
  const inProcess = (pid: number) => () => set(process, "pid", pid);
  /** No process has such an id, so the system does not say when it started. */
  const [ONE, OTHER] = [2 ** 30, 2 ** 30 + 1];
  const silentFor = (minutes: number) => () => {
    const then = Date.now() + minutes * 60_000;
    set(Date, "now", () => then);
  };

  it("is not that of another process", () => {
    expect(isSameRunAfter(() => {})).to.equal(true);
    expect(isSameRunAfter(inProcess(OTHER))).to.equal(false);
  });

  for (const variable of ["JEST_WORKER_ID", "VITEST_POOL_ID", "MOCHA_WORKER_ID"])
    it(`spans the workers that have ${variable} and a channel to the runner`, () => {
      set(process.env, variable, "1");
      set(process, "connected", true);
      expect(isSameRunAfter(inProcess(ONE))).to.equal(true);
      set(process, "connected", false);
      expect(isSameRunAfter(inProcess(OTHER))).to.equal(false);
    });

  it("spans the files of node:test", () => {
    set(process.env, "NODE_TEST_CONTEXT", "child");
    expect(isSameRunAfter(inProcess(ONE))).to.equal(true);
  });

  it("does not span children that are no workers", () => {
    set(process, "env", { PATH: process.env.PATH });
    set(process, "connected", true);
    expect(isSameRunAfter(inProcess(ONE))).to.equal(false);
  });

  it("is over after a long silence, where the system does not say when it started", () => {
    inProcess(ONE)();
    expect(isSameRunAfter(silentFor(4))).to.equal(true);
    expect(isSameRunAfter(silentFor(6))).to.equal(false);
  });

  it("outlasts a silence, where the system does say", function () {
    if (process.platform !== "linux") this.skip();
    expect(isSameRunAfter(silentFor(60))).to.equal(true);
  });

  it("is over once Vitest runs a file again, but not when it runs another, or another project", () => {
    const running = (filepath, projectName) => () =>
      set(globalThis, "__vitest_worker__", { filepath, current: { file: { projectName } } });
    running("a.test.js", "web")();
    expect(isSameRunAfter(running("a.test.js", "web"))).to.equal(false);
    expect(isSameRunAfter(running("b.test.js", "web"))).to.equal(true);
    expect(isSameRunAfter(running("b.test.js", "api"))).to.equal(true);
  });

  it("is over once mocha runs the tests again, but not when its worker takes another file", () => {
    const newIt = () => set(globalThis, "it", () => {});
    expect(isSameRunAfter(newIt)).to.equal(false);
    set(process.env, "MOCHA_WORKER_ID", "1");
    set(process, "connected", true);
    expect(isSameRunAfter(newIt)).to.equal(true);
  });

  it("starts from the file as it is, when it is asked for another kind of update", () => {
    const snapshot = snapshotOf(textWith("number"));
    snapshot.update(["a"]);
    snapshot.update([true], {}, "replace");
    expect(snapshot.json().shape).to.equal("boolean");
  });

  it("takes all its values for a file that it creates or replaces, whatever it was asked", () => {
    for (const how of ["update", "replace", "widen"]) {
      const snapshot = snapshotOf();
      snapshot.update([{ a: 1 }], {}, "update");
      snapshot.update([{ a: "a" }, { a: true }], {}, how);
      expect(snapshot.json().shape.a, how).to.equal(
        how === "replace" ? "boolean | string" : "boolean | number | string",
      );
    }
  });

  it("holds a value to a file that it only updated", () => {
    const snapshot = snapshotOf(textWith("number"));
    snapshot.update(["a"]);
    expect(() => snapshot.check(true)).to.throw("does not have the shape");
  });

  it("holds a value to a file that another run created", async () => {
    const snapshot = snapshotOf();
    await snapshot.check(1);
    inProcess(OTHER)();
    expect(() => snapshot.check("a")).to.throw("does not have the shape");
  });

  it("needs the guards of a file that another run created", async () => {
    const snapshot = snapshotOf();
    await snapshot.check({ age: 1 }, { hints: { age: inRange(0, 9) } });
    inProcess(OTHER)();
    expect(() => snapshot.check({ age: 1 })).to.throw('says "hinted" at age');
  });

  it("says what it does to a file, and gives a later addition a line of its own", () => {
    const verbs = () => [...said().matchAll(/^looks-like: (more in|\w+)/gm)].map(([, v]) => v);
    snapshotOf().update([1, 1, "a", true]);
    snapshotOf(textWith("number")).update([1, "a", "a", true]);
    snapshotOf(textWith("number")).update(["a"], {}, "replace");
    snapshotOf(textWith("number")).update(["a"], {}, "widen");
    expect(verbs().join()).to.equal("wrote,more in,more in,updated,more in,replaced,widened");
    expect(said()).not.to.contain("which was");
  });

  it("tells looks-like unused each file that it uses", () => {
    const top = folderWith({ used: "", "__shapes__/adds.json": "[1]" });
    set(process.env, "LOOKS_LIKE_USED", join(top, "used"));
    const state = { testPath: join(top, "a.test.js"), currentTestName: "adds" };
    toMatchShape.call(state, 1);
    toMatchShape.call({ ...state, snapshotState: { _updateSnapshot: "all" } }, 1);
    assertShape(1, "new", { dir: top });
    const lines = readFileSync(join(top, "used"), "utf8").trim().split("\n");
    expect(lines.map((line) => JSON.parse(line))).to.deep.equal(
      ["__shapes__/adds.json", "__shapes__/a.test.js/adds.json", "new.json"].map((file) =>
        join(top, file),
      ),
    );
  });

  it("fails on a missing snapshot where CI is set, unless it was asked to update", () => {
    set(process.env, "CI", "true");
    const snapshot = snapshotOf();
    expect(() => snapshot.check(1)).to.throw("is missing, and is not written in CI");
    expect(readdirSync(snapshot.dir)).to.deep.equal([]);
    snapshot.update([1]);
    snapshotOf(snapshot.text()).check(2);
    for (const no of ["", "0", "false"]) {
      process.env.CI = no;
      snapshotOf().check(1);
    }
  });
});

describe("a missing snapshot", () => {
  it("fails under any CI service, and is written if CI is false", () => {
    const statusWith = (env) =>
      spawnSync(process.execPath, ["-e", 'require("looks-like/snapshot").assertShape(1, "a")'], {
        cwd: projectWith({}),
        env,
      }).status;
    expect(
      [{ TF_BUILD: "True" }, { TF_BUILD: "True", CI: "false" }, {}].map(statusWith),
    ).to.deep.equal([1, 0, 0]);
  });
});

describe("the file of a snapshot", () => {
  outsideCi();
  const set = passingChanges();

  const filesFor = (...names: string[]) => {
    const dir = join(folderWith(), "not", "there");
    for (const name of names) assertShape(1, name, { dir });
    return readdirSync(dir).map((file) => file.replace(/-[\da-f]{8}\./, "-digest."));
  };

  it("has the name as it is, if a file can", () => {
    for (const name of ["GET user (v2), é", "console", "x".repeat(200)])
      expect(filesFor(name)).to.deep.equal([`${name}.json`]);
  });

  it("has a digest otherwise", () => {
    expect(filesFor("a/b", "a:b")).to.deep.equal(["a_b-digest.json", "a_b-digest.json"]);
    expect(filesFor("nul")).to.deep.equal(["nul-digest.json"]);
    expect(filesFor("x".repeat(201))[0]).to.match(/^x+-digest\.json$/);
  });

  it("keeps its digest once the name that it clashed with is gone", () => {
    const dir = folderWith({ "User.json": textWith("number") });
    assertShape("a", "user", { dir });
    fs.rmSync(join(dir, "User.json"));
    assertShape("a", "user", { dir });
    expect(readdirSync(dir)).to.have.length(1);
  });

  it("needs a name", () => {
    for (const name of ["", undefined, 7])
      expect(() => assertShape(1, name as string, { dir: folderWith() })).to.throw("a name");
  });

  it("is an error if it cannot be read, and is never written over", () => {
    for (const text of ["[]", "[1,", "", "{"]) {
      const snapshot = snapshotOf(text);
      expect(() => snapshot.update([1], {}, "replace")).to.throw(/a\.json.* is not .*JSON/);
      expect(snapshot.text()).to.equal(text);
    }
    const snapshot = snapshotOf();
    mkdirSync(join(snapshot.dir, "a.json"));
    set(process.env, "CI", "true");
    expect(() => snapshot.check(1)).to.throw("EISDIR");
  });

  it("is written although a process that died has left its lock", () => {
    const { dir, check } = snapshotOf();
    const lock = join(dir, "a.json.lock");
    writeFileSync(lock, "");
    utimesSync(lock, 0, 0);
    check(1);
    expect(readdirSync(dir)).to.deep.equal(["a.json"]);
  });

  it("is left to a worker that holds its lock", () => {
    const { dir, check } = snapshotOf();
    writeFileSync(join(dir, "a.json.lock"), "");
    new Worker(
      `const [fs, { file, text }] = [require("node:fs"), require("node:worker_threads").workerData];
      setTimeout(() => {
        fs.writeFileSync(file, text);
        fs.rmSync(file + ".lock");
      }, 100);`,
      {
        eval: true,
        execArgv: [],
        workerData: { file: join(dir, "a.json"), text: textWith("string") },
      },
    );
    expect(() => check(1)).to.throw("does not have the shape");
  });

  it("is an error if its lock cannot be made", () => {
    const { check } = snapshotOf();
    set(fs, "writeFileSync", () => {
      throw Object.assign(new Error("the disk is full"), { code: "ENOSPC" });
    });
    expect(() => check(1)).to.throw("the disk is full");
  });
});
