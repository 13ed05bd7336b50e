// Marked values of each private kind, in every place of fixtures and recordings, and in nothing that is written.
import { expect } from "chai";
import fc from "fast-check";
import { PROJECT_FORMATS } from "../../lib/codegen/modules.js";
import { fromExamples } from "../../lib/index.js";
import { readOutline } from "../../lib/snapshot-format/read.js";
import { outlineOf } from "../../lib/snapshot-format/shapes.js";
import { writeOutline } from "../../lib/snapshot-format/write.js";
import { configFor, projectOf } from "../../lib/command/project/config/config.js";
import { discover } from "../../lib/command/project/config/discover.js";
import { driftOf } from "../../lib/command/project/diff/drift.js";
import { learnProject } from "../../lib/command/project/learn-project.js";
import { memoryFiles } from "../../lib/command/project/sources/memory-files.js";
import { writeProject } from "../../lib/command/project/output/module.js";
import { Reader } from "../../lib/command/project/sources/reader.js";
import { markdownReport } from "../../lib/command/project/diff/reports.js";
import { learnValue } from "../../lib/snapshot/learn-value.js";
import { applyReports, reportOn } from "../../lib/snapshot/report.js";
import { reach } from "../support/seeded.js";
import { entry, har, times } from "../support/traffic.js";

/** Each has `zq` or `1987` in it, as nothing else does. `n` makes different ones. */
const KINDS = [
  (n) => `1987-03-1${n}`,
  (n) => `1987-03-1${n}T15:20:18Z`,
  (n) => `zq${"abcd"[n]}@shop.test`,
  (n) => `https://zq.example/${"abcd"[n]}`,
  (n) => `+47 1987 000${n}`,
  (n) => `(202) 55${n}-1987`,
  (n) => `sk_live_4eC39HqLyjWDarzqT1zdp7d${n}`,
  (n) => `1987d081884c7d659a2feaa0c55ad015a3bf4f1${n}`,
  (n) => `1987d081884c7d659a2feaa0c55ad01${n}...9f86d081884c7d659a2feaa0c55ad015`,
  (n) => `1987d081-884c-4d65-9a2f-eaa0c55ad01${n}`,
  (n) => `Zqann is off ${["sick", "today", "work", "duty"][n]}`,
];
const MARK = /zq|1987/i;

/** Each gives an example, from a marked text and which of two variants it is. */
const PLACES = {
  tag: (text, odd) => ({ type: text, [odd ? "draft" : "pull"]: 1 }),
  "tag under another name": (text, odd) => ({ created: text, [odd ? "draft" : "pull"]: 1 }),
  "one tag of two": (text, odd) => (odd ? { status: text, why: 1 } : { status: "fine", sum: 1 }),
  typename: (text) => ({ __typename: text, id: 1 }),
  "key among fields": (text) => ({ total: 2, name: "a", [text]: { seen: true } }),
  "only key": (text) => ({ by: { [text]: 1 } }),
  "key of a variant": (text, odd) =>
    odd ? { kind: "a", one: 1, [text]: 1 } : { kind: "b", two: 2 },
  value: (text) => ({ list: [text], row: [text, 1] }),
};

const scene = fc.record({
  kind: fc.constantFrom(...KINDS),
  places: fc.uniqueArray(fc.constantFrom(...Object.keys(PLACES)), { minLength: 1, maxLength: 3 }),
  count: fc.constantFrom(1, 4, 12),
  varies: fc.boolean(),
  guess: fc.constantFrom(true, true, false),
  strict: fc.boolean(),
});

export const privacy = {
  "no private text of the examples is in a module, a configuration, a snapshot, a document or a report":
    {
      runs: 120,
      reaches: { "a change in the report": 0.5, "a key": 0.4, "a tag": 0.4 },
      property: fc.asyncProperty(scene, async ({ kind, places, count, varies, guess, strict }) => {
        const textAt = (i, start) => kind(start + (varies ? i % 2 : 0));
        const examplesFrom = (start) =>
          times(count, (i) =>
            Object.fromEntries(
              places.map((place, p) => [`part${"ABC"[p]}`, PLACES[place](textAt(i, start), i % 2)]),
            ),
          );
        const recording = (start, more = {}) =>
          har(
            ...examplesFrom(start).map((example, i) => {
              const text = encodeURIComponent(textAt(i, start));
              const form = entry("POST /login", { ok: true });
              form.request.postData = {
                mimeType: "application/x-www-form-urlencoded",
                text: `${text}=${text}`,
              };
              return [
                entry(`GET /things/${i + 1}?${text}&q=${text}`, { ...example, ...more }),
                entry(`PUT /notes/${text}/seen`, { ok: true }, { sent: example }),
                entry(`DELETE /files/${text}`, undefined, { status: 204 }),
                entry(`GET /shop?type=${text}`, i % 2 ? [1] : { a: 1 }),
                entry("POST /graphql", { data: 1 }, { sent: { operationName: textAt(i, start) } }),
                form,
              ];
            }),
          );
        const files = memoryFiles([
          { name: "old.har", text: recording(0) },
          { name: "new.har", text: recording(2, { more: 1 }) },
        ]);
        const reader = new Reader(files);
        const found = await discover(["old.har"], reader);
        const config = { ...configFor(found.types, "ts"), guess, strict };
        const project = await projectOf(config, undefined, files);
        const lesson = await learnProject(project, reader, true);
        const written: unknown[] = [config, found.notes, lesson.notes];
        for (const format of PROJECT_FORMATS.filter((one) => one !== "example"))
          written.push((await writeProject({ ...config, format }, project, lesson)).text);

        const fresh = project.types.map((type) => ({ ...type, files: ["new.har"] }));
        const drift = await driftOf({ old: project, fresh, added: [] }, lesson, reader, 1);
        written.push(
          drift.notes,
          markdownReport({
            ...drift,
            ignored: 0,
            listsNarrowings: true,
            hasNewEndpoints: false,
            proof: { examples: 1, repeats: true },
            fails: () => true,
          }),
        );

        const snapshot = writeOutline(outlineOf(learnValue(examplesFrom(0))));
        const old = readOutline(snapshot, "file");
        written.push(
          snapshot,
          writeOutline(applyReports(old, [reportOn(old, examplesFrom(2), strict)])),
        );

        expect(
          written.map((one) => JSON.stringify(one)).filter((text) => MARK.test(text)),
        ).to.deep.equal([]);
        expect(examplesFrom(0).every(fromExamples(examplesFrom(0), { guess, strict }))).to.equal(
          true,
        );
        reach("a change in the report", drift.changes.length > 0);
        reach(
          "a key",
          places.some((place) => place.includes("key")),
        );
        reach(
          "a tag",
          places.some((place) => place.includes("tag")),
        );
      }),
    },
};
