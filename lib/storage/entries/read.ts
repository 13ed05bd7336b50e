// Reads the entries in some data, each by itself, before the rest is repaired.
import { explain, MAX_ISSUES } from "../../core/explain.js";
import { accepts, passes } from "../../core/guard.js";
import { type Issue, issueOf } from "../../core/issue.js";
import { stepToEntry } from "../../core/kinds/collections.js";
import { UNKNOWN } from "../../core/kinds/leaves.js";
import { takesKey } from "../../core/kinds/record.js";
import { closestOptions } from "../../core/kinds/union.js";
import { type Dictionary, isPlain, read, write } from "../../core/objects.js";
import { preview } from "../../core/preview.js";
import type { Shape, ShapeOf } from "../../core/shape.js";
import { descendantsOf, shapesIn } from "../../shapes/children.js";
import { isCombiner } from "../../shapes/inspect.js";
import { copyOf } from "../../support/copy.js";
import { memoize, numbering } from "../../support/memoize.js";
import { type Decode, encode, isPair, partsFor } from "../codec.js";
import { itemsOf, listLike } from "../data.js";
import {
  byRank,
  hasUnknownKeys,
  type KnownKeys,
  knownKeysOf,
  leavesOf,
  without,
} from "../known-keys.js";
import { defaultsOf } from "../read/mend.js";
import { remarked } from "../read/reading.js";
import type { Entries } from "./mark.js";
import { type Gaps, joinGaps, putBack } from "../write/put-back.js";

/** What was made of one part of the data. */
interface Outcome {
  readonly data: unknown;
  readonly gaps?: Gaps | undefined;
}

/** What one reading finds on its way. */
interface Findings {
  issues: Issue[];
  leftOut: unknown[];
  isUpgraded: boolean;
}

interface Job {
  readonly decode: Decode;
  readonly hasEntries: (shape: Shape) => boolean;
  readonly knownKeysIn: (shape: Shape) => KnownKeys;
  /** Gives what was made of this very entry the last time, so that a random id stays what it was. */
  readonly remember: (
    shape: Shape,
    item: unknown,
    make: () => Trial | undefined,
  ) => Trial | undefined;
}

/** One way to read an entry. */
interface Trial extends Outcome {
  readonly findings: Findings;
}

const LEFT_OUT = "the entry is left out, and stays in the storage";

export function entryReader(root: Shape): (data: unknown, decode: Decode) => Entries {
  const hasEntries = memoize((shape: Shape) =>
    [...descendantsOf(shape)].some((part) => part.entry),
  );
  const knownKeysIn = memoize((shape: Shape) => knownKeysOf([shape]));
  const numberOf = numbering();
  let memory = new Map<string, Trial | undefined>();
  return (data, decode) => {
    const [earlier, repeats] = [memory, new Map<string, number>()];
    const now: typeof memory = new Map();
    const remember: Job["remember"] = (shape, item, make) => {
      const text = `${numberOf(shape)} ${encode(item)}`;
      const id = `${repeats.set(text, (repeats.get(text) ?? 0) + 1).get(text)} ${text}`;
      const trial = now.set(id, earlier.has(id) ? earlier.get(id) : make()).get(id);
      return trial && { ...trial, data: copyOf(trial.data) };
    };
    const findings = newFindings();
    const outcome = readPart(root, data, false, findings, {
      decode,
      hasEntries,
      knownKeysIn,
      remember,
    });
    if (now.size > 0) memory = now;
    const issues = findings.issues.slice(0, MAX_ISSUES);
    // The caller may change the value, and pairing needs it as it was read.
    const asRead = outcome.gaps && encode(outcome.data);
    return {
      status: issues.length > 0 ? "repaired" : findings.isUpgraded ? "upgraded" : "ok",
      leftOut: findings.leftOut,
      issues,
      data: outcome.data,
      putBack: (text, isUpdate) =>
        isUpdate
          ? putBack(outcome.gaps, asRead, text)
          : { text, loses: findings.leftOut.length > 0 },
    };
  };
}

function newFindings(): Findings {
  return { issues: [], leftOut: [], isUpgraded: false };
}

function addFindings(
  all: Findings,
  { issues, leftOut, isUpgraded }: Findings,
  step?: PropertyKey,
): void {
  for (const issue of all.issues.length < MAX_ISSUES ? issues : [])
    all.issues.push(step === undefined ? issue : { ...issue, path: [step, ...issue.path] });
  for (const item of leftOut) all.leftOut.push(item);
  all.isUpgraded ||= isUpgraded;
}

/** Inside an entry, a key that is lacking gets its default here. Outside, that is left to repair. */
function readPart(
  shape: Shape,
  data: unknown,
  isInEntry: boolean,
  findings: Findings,
  job: Job,
): Outcome {
  if (typeof data !== "object" || data === null || !(isInEntry || job.hasEntries(shape)))
    return { data };
  if (shape.kind === "union") {
    const trials = [
      ...new Set([...closestOptions(shape.options, data, accepts), ...shape.options]),
    ].map((option) => {
      const own = newFindings();
      return { ...readPart(option, data, isInEntry, own, job), findings: own };
    });
    const best =
      trials.find((trial) => isValid(shape, trial.data, job)) ??
      trials.find(({ gaps }) => gaps) ??
      trials[0];
    addFindings(findings, best.findings);
    return best;
  }
  if (isCombiner(shape))
    return partsFor(shape, data).reduce<Outcome>(
      (so, part) => {
        const next = readPart(part, so.data, isInEntry, findings, job);
        return { data: next.data, gaps: joinGaps(so.gaps, next.gaps) };
      },
      { data },
    );
  if (shape.kind === "object" && isPlain(data))
    return readFields(shape, data, isInEntry, findings, job);
  return readItems(shape, data, isInEntry, findings, job);
}

function isValid(shape: Shape, data: unknown, { decode }: Job): boolean {
  return passes(shape, decode(shape, data));
}

function readFields(
  shape: ShapeOf<"object">,
  data: Dictionary,
  isInEntry: boolean,
  findings: Findings,
  job: Job,
): Outcome {
  const result = { ...data };
  const below = new Map<PropertyKey, Gaps>();
  for (const { key, shape: field } of shape.fields) {
    const [own, part] = [newFindings(), read(data, key)];
    const make =
      isInEntry && part === undefined && !passes(field, undefined) && defaultsOf(field).at(0);
    if (make) {
      write(result, key, copyOf(make(job.decode(shape, data))));
      own.issues.push(
        ...remarked(
          [issueOf("missing_key", [], field.expected(), "nothing")],
          "its default was used",
        ),
      );
    } else if (part !== undefined) {
      const { data: inner, gaps } = readPart(field, part, isInEntry, own, job);
      write(result, key, inner);
      if (gaps) below.set(key, gaps);
    }
    addFindings(findings, own, key);
  }
  return {
    data: result,
    gaps: below.size > 0 ? { form: "object", below, leftOut: [] } : undefined,
  };
}

function readItems(
  shape: Shape,
  data: object,
  isInEntry: boolean,
  findings: Findings,
  job: Job,
): Outcome {
  const isRecord = shape.kind === "record";
  const items = isRecord ? isPlain(data) && Object.entries(data) : itemsOf(data);
  if (!items || !("item" in shape || shape.kind === "tuple")) return { data };
  const hasKeys = isRecord || shape.kind === "map";
  const gaps: Gaps = {
    form: isRecord ? "object" : hasKeys ? "pairs" : "list",
    below: new Map(),
    leftOut: [],
  };
  const kept: unknown[] = [];
  items.forEach((whole, index) => {
    const [key, item] = hasKeys ? (isPair(whole) ? whole : []) : [index, whole];
    const isExcepted = isRecord && shape.except.includes(key as string);
    const inner = isExcepted
      ? UNKNOWN
      : shape.kind === "tuple"
        ? (shape.items[index] ?? UNKNOWN)
        : shape.item;
    const marked = shape.kind === "tuple" ? [] : entryShapesIn(inner);
    const isKeyFine =
      !hasKeys ||
      isExcepted ||
      (isPair(whole) &&
        (isRecord ? takesKey(shape.key, key as string) : isValid(shape.key, key, job)));
    const own = newFindings();
    const outcome =
      marked.length === 0
        ? readPart(inner, item, isInEntry, own, job)
        : isKeyFine && readEntry(inner, marked, item, own, job);
    if (outcome) {
      if (outcome.gaps) gaps.below.set(isRecord ? (key as string) : kept.length, outcome.gaps);
      kept.push(hasKeys && isPair(whole) ? [key, outcome.data] : hasKeys ? whole : outcome.data);
    } else {
      const issues = isKeyFine
        ? explain(inner, job.decode(inner, item))
        : [issueOf("bad_key", [], "a key of its type", preview(key))];
      own.issues.push(...remarked(issues, LEFT_OUT));
      own.leftOut.push(whole);
      gaps.leftOut.push({ after: kept.length - 1, item: whole });
    }
    addFindings(findings, own, stepToEntry(key, index));
  });
  return {
    data: isRecord ? Object.fromEntries(kept as [string, unknown][]) : listLike(data, kept),
    gaps: gaps.below.size + gaps.leftOut.length > 0 ? gaps : undefined,
  };
}

/** The shapes that `entry` has marked, behind any `lazy`, name or union. */
function entryShapesIn(shape: Shape, seen = new Set<Shape>()): Shape[] {
  if (shape.entry) return [shape];
  return isCombiner(shape) && !seen.has(shape)
    ? shapesIn(shape).flatMap((part) => entryShapesIn(part, seen.add(shape)))
    : [];
}

/** None, if it cannot be read without changing or dropping something that it holds. */
function readEntry(
  shape: Shape,
  marked: readonly Shape[],
  item: unknown,
  findings: Findings,
  job: Job,
): Outcome | undefined {
  const isWhole = isValid(shape, item, job);
  const known = job.knownKeysIn(shape);
  // A valid entry is upgraded only to read more of it, as under a renamed optional key.
  if (isWhole && !hasUnknownKeys(known, item)) return { data: item };
  const trial = job.remember(shape, item, () => {
    try {
      const forms = [
        item,
        ...marked.flatMap((part) => part.entry?.upgraded(item, job.decode) ?? []),
      ];
      return isWhole && forms.length === 1 ? undefined : bestForm(shape, forms, isWhole, job);
    } catch {
      // An upgrade or a default has thrown. A release in which that is mended will find the entry.
      return undefined;
    }
  });
  if (trial) addFindings(findings, trial.findings);
  return trial ?? (isWhole ? { data: item } : undefined);
}

/** The valid form that leaves the least unread, and then needs the fewest defaults. The first form is the entry itself. */
function bestForm(
  shape: Shape,
  forms: readonly unknown[],
  isWhole: boolean,
  job: Job,
): Trial | undefined {
  const known = job.knownKeysIn(shape);
  const held = leavesOf(known, forms[0]).read;
  const trials = forms.flatMap((form, index) => {
    const findings = { ...newFindings(), isUpgraded: index > 0 };
    const outcome = readPart(shape, form, true, findings, job);
    const leaves = leavesOf(known, outcome.data);
    const overwrites = isWhole && without(held, leaves.read).length > 0;
    const unread = leaves.unread.length + findings.leftOut.length;
    const rank = [unread, findings.issues.length, -leaves.read.length];
    return isValid(shape, outcome.data, job) && !overwrites ? { ...outcome, findings, rank } : [];
  });
  return trials.sort(byRank).at(0);
}
