// A process that has warmed up has smaller frames, and has compiled its regular expressions already.
import { expect } from "chai";
import { node } from "../support/command.js";

const PRELUDE = `
  const L = require("./dist/cjs"), { compile, toTypeScript } = require("./dist/cjs/codegen");
  const nest = (open, close, depth, end) => open.repeat(depth) + end + close.repeat(depth);
  const codes = (result) => result.ok ? "ok" : result.issues.map(({ code }) => code).join();
  const tree = L.looksLike({ kids: L.arrayOf(L.lazy(() => tree)) });
  const list = L.looksLike({ next: L.optional(L.lazy(() => list)) });`;

const fresh = (script) => node(".", ["-e", PRELUDE + script]);
const printed = (stdout) => ({ status: 0, stdout: `${stdout}\n`, stderr: "" });

describe("depth, in a fresh process", () => {
  it("says too_deep for one body after another", () => {
    const script = `console.log(
      codes(L.parseJson(nest('{"kids":[', "]}", 1100, ""), tree)),
      codes(L.parseJson(nest('{"next":', "}", 3000, "{}"), list)))`;
    expect(fresh(script)).to.deep.equal(printed("too_deep too_deep"));
  });

  for (const [name, reader] of Object.entries({
    plain: "list",
    compiled: "compile(list)",
    generated: `(() => { const module = {}; eval(require("esbuild").transformSync(toTypeScript(list), { loader: "ts", format: "cjs" }).code); return module.exports.isRoot; })()`,
  })) {
    it(`reaches the limit and no further: ${name}`, () => {
      const script = `console.log([2048, 2049, 20000].map((n) => JSON.parse(nest('{"next":', "}", n, "{}"))).map(${reader}).join())`;
      expect(fresh(script)).to.deep.equal(printed("true,false,false"));
    });
  }

  it("meets a new regular expression at every depth", () => {
    const script = `
      let count = 0;
      const isText = (text) => new RegExp("^(?:a|" + count++ + "(b|(c|d)+))*$").test(text);
      const heavy = L.looksLike({ text: isText, next: L.optional([...Array(20)].reduce((x) => L.where(x, () => true), L.lazy(() => heavy))) });
      console.log(codes(L.parseJson(nest('{"text":"a","next":', "}", 2000, '{"text":"a"}'), heavy)))`;
    expect(fresh(script)).to.deep.equal(printed("ok"));
  });
});
