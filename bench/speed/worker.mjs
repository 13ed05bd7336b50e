// Measures one contender, in a process of its own, and prints nanoseconds per check as JSON.
import assert from "node:assert";
import { Bench } from "tinybench";
import { OTHERS, otherValues, wearing, WORKLOADS } from "./workloads.mjs";

const [name, task] = process.argv.slice(2);
const contender = await import(`./contenders/${name}.mjs`);
const bench = new Bench({
  time: 200,
  warmupTime: 100,
  iterations: 10,
  warmupIterations: 5,
  throws: true,
});
const sizes = {};

/** Every guard goes through this one loop, so none is inlined into it. */
function countAccepted(guard, values) {
  let accepted = 0;
  for (let i = 0; i < values.length; i++) if (guard(values[i])) accepted++;
  return accepted;
}

if (task === "build") {
  const batch = 20;
  let serial = 0;
  // With new keys, a library's cache of schemas cannot answer, and nor can the engine's of objects.
  for (const [title, nextKey] of [
    ["same keys", () => "n0"],
    ["new keys", () => `n${++serial}`],
  ]) {
    let prepared;
    const beforeEach = () => {
      prepared = Array.from({ length: batch }, nextKey).map((number) => [
        { ...OTHERS[0], number },
        JSON.parse(`{"${number}":1,"s0":"a","o0":{"s0":"b"},"l0":[1,2]}`),
      ]);
    };
    const build = ([keys, value]) => contender.toGuard(contender.other(keys))(value);
    sizes[title] = batch;
    bench.add(title, () => assert(prepared.every(build)), { beforeEach });
  }
} else {
  for (const keys of OTHERS) {
    const [guard, values] = [await contender.toGuard(contender.other(keys)), otherValues(keys)];
    for (let i = 0; i < 100; i++) assert.equal(countAccepted(guard, values), 90);
    if (task === "worn") for (const value of wearing(values[1])) assert(guard(value));
  }
  if (task === "worn") {
    // Every kind of check meets such objects, through guards other than those that are timed.
    for (const { guard, values } of WORKLOADS.filter(({ title }) => title !== "array"))
      wearing(values()[0]).forEach(await contender.toGuard(contender[guard]()));
  }
  for (const { title, guard: guardName, valid, values: makeValues } of WORKLOADS) {
    const [guard, values] = [await contender.toGuard(contender[guardName]()), makeValues()];
    sizes[title] = values.length;
    // A copy of the loop meets one guard only, which the engine may then inline.
    const loop =
      task === "direct" ? new Function(`return ${countAccepted} // ${title}`)() : countAccepted;
    bench.add(title, () => assert(loop(guard, values) === (valid ? values.length : 0)));
  }
}

bench.runSync();
// The quickest batch: on a shared machine, the others mostly measure the neighbours.
console.log(
  JSON.stringify(
    Object.fromEntries(
      bench.tasks.map(({ name, result }) => [name, (result.latency.min * 1e6) / sizes[name]]),
    ),
  ),
);
