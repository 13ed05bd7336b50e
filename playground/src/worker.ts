// All the work is done here, so that a large text never holds up typing.
import type { NamedRoot } from "../../lib/codegen/types/names.js";
import { guardOf } from "../../lib/core/guard.js";
import { formatChange } from "../../lib/drift/change.js";
import { diffShapes } from "../../lib/drift/diff.js";
import { isJson } from "../../lib/index.js";
import { type CodedNote, MEANINGS } from "../../lib/infer/note.js";
import { inReadingOrder } from "../../lib/infer/note-summary.js";
import { Failure } from "../../lib/command/input/failure.js";
import { placesIn } from "../../lib/introspect/children.js";
import { formatPlace } from "../../lib/introspect/places.js";
import { counterexamples, sample } from "../../lib/testing/index.js";
import { checkShape } from "../../lib/verify/check.js";
import { learnFiles, learnTraffic } from "./learn.js";
import { markOfFailure, marksOfIssues } from "./marks.js";
import type { Engine, Learnt } from "./messages.js";
import { read, readValue } from "./reading.js";
import { tidied } from "./sources.js";

/** The last types that were learnt without a fault. */
let roots: readonly NamedRoot[] = [];
let turn = 0;

/** The buttons say what the message would about hints. */
function shown({ path, code, finding }: CodedNote): Learnt["notes"][number] {
  return { path: path || ".", message: finding, hints: [...MEANINGS[code].hints] };
}

const MAX_PATHS = 500;

function pathsIn(hasNames: boolean): string[] {
  const paths = roots.flatMap(({ name, shape }) =>
    Array.from(placesIn(shape).values(), (place) =>
      formatPlace(hasNames ? [name, ...place] : place),
    ),
  );
  return [...new Set(paths)].filter((path) => path && !path.endsWith("[key]")).slice(0, MAX_PATHS);
}

const engine: Engine = {
  async tidy(text) {
    const { syntax, error } = await read({ name: "example.json", text });
    return !error && (syntax === "json" || syntax === "har") ? tidied(text) : text;
  },

  async learn(draft, compares) {
    const all = await Promise.all(draft.files.map(read));
    const files = all.filter(({ text }) => /\S/.test(text));
    const isTraffic = files.some(({ syntax }) => syntax === "har");
    if (files.length === 0)
      return {
        error: "Type, paste or drop JSON, a JavaScript literal, JSON Lines, YAML or a HAR.",
        isEmpty: true,
      };
    try {
      for (const { error } of files) if (error) throw error;
      const {
        roots: learnt,
        notes,
        ...rest
      } = await (isTraffic ? learnTraffic : learnFiles)(files, draft);
      const changes =
        compares && roots.length > 0
          ? diffShapes(roots[0].shape, learnt[0].shape, true).map(formatChange)
          : [];
      roots = learnt;
      return {
        ...rest,
        isTraffic,
        changes,
        paths: pathsIn(isTraffic),
        fileNames: all.map(({ name }) => name),
        types: roots.map(({ name }) => name),
        notes: inReadingOrder(notes).map(shown),
      };
    } catch (error) {
      const file =
        error instanceof Failure ? all.findIndex(({ name }) => name === error.at?.file) : -1;
      return {
        error: (error as Error).message,
        ...(file >= 0 && { file, mark: markOfFailure(all[file].text, error) }),
      };
    }
  },

  async check(text, type) {
    try {
      const { value, json } = await readValue(text);
      const result = checkShape(roots[type].shape, value);
      return { marks: result.ok ? [] : marksOfIssues(text, result.issues), json };
    } catch (error) {
      const mark = markOfFailure(text, error);
      return {
        marks: [{ ...mark, message: mark.message.replace(/^line(?:\.\w+)?:/, "line ") }],
      };
    }
  },

  make(what, type) {
    try {
      const guard = guardOf(roots[type].shape);
      turn++;
      if (what === "sample")
        return JSON.stringify(sample(guard, { seed: turn }), undefined, 2) ?? "null";
      // A fault inside a value shows more than one of its whole type.
      const all = counterexamples(guard).toSorted(
        (a, b) => Number(b.path.length > 0) - Number(a.path.length > 0),
      );
      const start = (turn * 7) % Math.max(all.length - 1, 1);
      const found = [...all.slice(start), ...all].find(({ value }) => isJson(value));
      return found
        ? JSON.stringify(found.value, undefined, 2)
        : { error: "Every JSON value passes." };
    } catch (error) {
      return { error: (error as Error).message };
    }
  },
};

// One call at a time, so that each sees what the one before it has learnt.
let queue = Promise.resolve();
onmessage = ({ data: [method, args] }: MessageEvent<[keyof Engine, never[]]>) => {
  queue = queue.then(async () => postMessage(await Reflect.apply(engine[method], engine, args)));
};
