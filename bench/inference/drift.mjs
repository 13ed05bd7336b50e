// Two draws from one collection are an API that has not changed, and should raise no alarm. A change
// that is planted in the second draw should. An alarm is a change that is breaking and proven.
import { diff, fromExamples } from "looks-like";
import { dice } from "../endpoints/apis.mjs";
import { heading, table } from "../report.mjs";
import { collectionsIn } from "./measure.mjs";

const DRAWS = 5;

/** Each gives the entries that take the place of one. */
const PLANTS = [
  () => [],
  (key, value) => [[`${key}Next`, value]],
  (key, value) => [[key, typeof value === "string" ? 1 : String(value)]],
  (key) => [[key, null]],
  (key, value) => [[key, [value]]],
];

const isObject = (value) => value?.constructor === Object;

/** The paths, through objects, at which all the records have a scalar of one type. */
function steadyPaths(records) {
  if (!records.every(isObject)) {
    const types = new Set(records.map((value) => typeof value));
    return types.size === 1 && !types.has("object") && !types.has("undefined") ? [[]] : [];
  }
  return Object.keys(records[0]).flatMap((key) =>
    steadyPaths(records.map((record) => record[key])).map((path) => [key, ...path]),
  );
}

function withPlant(record, [step, ...rest], plant) {
  const change = ([key, value]) =>
    key !== step
      ? [[key, value]]
      : rest.length > 0
        ? [[key, withPlant(value, rest, plant)]]
        : plant(key, value);
  return Object.fromEntries(Object.entries(record).flatMap(change));
}

function measure(collections, size, reach) {
  const [quiet, caught] = [[], []];
  const learn = (examples) => fromExamples(examples);
  for (const { records } of collections.filter((one) => one.records.length >= size * 2)) {
    const [roll, paths] = [dice(size), steadyPaths(records)];
    for (let draw = 0; draw < DRAWS; draw++) {
      const left = [...records];
      const [old, fresh] = [0, 1].map(() =>
        Array.from({ length: size }, () => left.splice(roll(left.length), 1)[0]),
      );
      const before = learn(old);
      const alarms = (examples) =>
        diff(before, learn(examples)).filter(({ breaking, unproven }) => breaking && !unproven);
      quiet.push(alarms(fresh).length === 0);
      for (const plant of paths.length > 0 ? PLANTS : []) {
        const path = paths[roll(paths.length)];
        const changed = fresh.map((record, i) =>
          i < size * reach ? withPlant(record, path, plant) : record,
        );
        caught.push(alarms(changed).some((change) => change.path.includes(path.at(-1))));
      }
    }
  }
  return [quiet, caught].map(
    (trials) =>
      `${((100 * trials.filter(Boolean).length) / trials.length).toFixed(1)}% of ${trials.length}`,
  );
}

export function run(folder) {
  if (folder === undefined)
    throw new Error(
      "usage: npm run bench -- drift FOLDER, where FOLDER has JSON files with lists of objects",
    );
  const collections = collectionsIn(folder);
  heading(`Drift and chance, over ${collections.length} collections`);
  table([
    ["examples a side", "the change is in", "quiet without it", "caught"],
    ...[
      [3, 1],
      [10, 1],
      [30, 0.3],
    ].map(([size, reach]) => [
      size,
      `${reach * 100}% of the new`,
      ...measure(collections, size, reach),
    ]),
  ]);
}
