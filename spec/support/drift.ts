import { formatChange } from "../../lib/drift/change.js";
import { driftOf } from "../../lib/command/project/diff/drift.js";
import { learnProject } from "../../lib/command/project/learn-project.js";
import { memoryFiles } from "../../lib/command/project/sources/memory-files.js";
import { Reader } from "../../lib/command/project/sources/reader.js";

/** What `diff` finds between two HARs, for types that are given as `{ Name: request }`. */
export async function driftBetween(requests, old, fresh, { minExamples = 1, ...options } = {}) {
  const files = Object.entries({ "old.har": old, "new.har": fresh });
  const reader = new Reader(memoryFiles(files.map(([name, text]) => ({ name, text }))));
  const typesIn = (file) =>
    Object.entries(requests).map(([name, request]) => ({ name, request, files: [file] }));
  const project = { types: typesIn("old.har"), options: { ...options } };
  const lesson = await learnProject(project, reader, true);
  const pairing = { old: project, fresh: typesIn("new.har"), added: [] };
  const drift = await driftOf(pairing, lesson, reader, minExamples);
  const lines = drift.changes.map((one) => formatChange(one) + (one.unproven ? "?" : ""));
  return { ...drift, lesson, lines };
}
