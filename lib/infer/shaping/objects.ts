import { lazyShape } from "../../core/kinds/lazy.js";
import { typeShape } from "../../core/kinds/leaves.js";
import { recordShape } from "../../core/kinds/record.js";
import { unionShape } from "../../core/kinds/union.js";
import type { Shape } from "../../core/shape.js";
import { formatPlace, VALUES } from "../../introspect/places.js";
import { foldTargetsIn, placeOf } from "../evidence/crowding.js";
import type { Evidence } from "../evidence/evidence.js";
import { objectsIn, type Pool, valuesIn } from "../evidence/pool.js";
import { guessRecord } from "../guesses/record.js";
import { type Classify, guessLevels } from "../guesses/recursion.js";
import { hintsBelow } from "../hints.js";
import {
  hintOf,
  learnBelow,
  type Loop,
  note,
  type Subject,
  subjectAt,
  type Thing,
} from "./subject.js";

/** The shape of the plain objects at a place: a way back up, a record, a tagged union or an object. */
export function learnObjects(subject: Subject): Shape {
  const nodes = subject.pool.filter((node) => node.objects);
  const folded = foldTargetsIn(subject.pool).map((target) => learnFolded(subject, target));
  // Beside the levels of a recursion, an object with too many keys to keep is a record of its own.
  const listed = nodes.filter((node) => !node.objects?.values);
  const isMixed =
    listed.length > 0 && listed.length < nodes.length && !!loopAround(subject, listed);
  const pools = isMixed ? [listed, nodes.filter((node) => node.objects?.values)] : [nodes];
  const own =
    nodes.length === 0 && folded.length > 0
      ? []
      : pools.map((pool) => learnPool({ ...subject, pool }));
  return unionShape([...new Set([...own, ...folded])]);
}

function loopAround({ loops }: Subject, nodes: Pool): Loop | undefined {
  return loops.findLast(({ levels }) => nodes.every((node) => levels.has(node)));
}

function goBack(subject: Subject, loop: Loop): Shape {
  const target = loop.place.length > 0 ? formatPlace(loop.place) : "the top level";
  note(subject, "recursion", `guessed the same shape as ${target}, to any depth`);
  return loop.back;
}

/** Objects that were counted with an enclosing one have its shape. */
function learnFolded(subject: Subject, target: Evidence): Shape {
  const { findings } = subject;
  const loop = loopAround(subject, [target]);
  if (loop) return goBack(subject, loop);
  const place = placeOf(target);
  const back =
    findings.folded.get(target) ??
    lazyShape(() => learnObjects({ findings, pool: [target], place, aliases: [], loops: [] }));
  findings.folded.set(target, back);
  return goBack(subject, { levels: new Set(), place, back });
}

function learnPool(subject: Subject): Shape {
  const { findings, pool } = subject;
  const hint = hintOf(subject, "record", "object");
  const loop = hint ? undefined : loopAround(subject, pool);
  if (loop) return goBack(subject, loop);
  const reason = whyRecord(subject);
  if (reason !== undefined) return learnRecord(subject, reason);
  const thing = findings.things.get(pool[0]);
  return thing && (thing.named || !hint) && pool.every((node) => thing.nodes.has(node))
    ? learnThing(subject, thing)
    : learnLevels(subject);
}

/** One thing in several places is learnt once, from all of them. */
function learnThing(subject: Subject, thing: Thing): Shape {
  const [place, ...others] = thing.places;
  const here = formatPlace(subject.place);
  if (formatPlace(place) !== here && !thing.named?.has(here)) {
    const first = formatPlace(place) || "the top level";
    note(subject, "sameThing", `guessed the same thing as ${first}, and learnt from both`);
  }
  if (thing.shape) return thing.shape;
  // A thing may hold itself.
  thing.shape = lazyShape(() => shape);
  const { hints } = subject.findings;
  const aliases = others.filter(
    (other) => (thing.named ? hints : hintsBelow(hints, other)).length > 0,
  );
  const shape: Shape = learnLevels({
    ...subject,
    pool: [...thing.nodes],
    place,
    aliases,
    siblings: undefined,
  });
  thing.shape = shape;
  return shape;
}

function learnLevels(subject: Subject): Shape {
  const { findings, pool, place, aliases } = subject;
  const classify: Classify = (inner, route) => {
    const there = { ...route.reduce(subjectAt, subject), pool: inner };
    if (hintOf(there, "unknown")) return "fixed";
    if (![undefined, BY_NAME].includes(whyRecord(there))) return "record";
    return hintOf(there, "object", "guard") ? "fixed" : "object";
  };
  const isHinted = !!hintOf(subject, "object");
  const levels =
    findings.guess && !isHinted
      ? guessLevels(pool, classify, findings.steps.areTwoThings)
      : undefined;
  const isKeptApart = isHinted || !!hintOf(subject, "tag");
  findings.sightings.push({
    place,
    aliases,
    nodes: levels ? [...levels] : pool,
    isKeptApart,
    isInVariant: !!subject.siblings,
  });
  if (!levels) return findings.steps.fields(subject);
  const back = lazyShape(() => shape);
  const shape: Shape = findings.steps.fields({
    ...subject,
    pool: [...levels],
    siblings: undefined,
    loops: [...subject.loops, { levels, place, back }],
  });
  return shape;
}

const BY_NAME = "such keys are usually data";

/** The reason to give in a note: empty if a hint decided, and `undefined` if these are no records. */
function whyRecord(subject: Subject): string | undefined {
  const objects = objectsIn(subject.pool);
  const hint = hintOf(subject, "record", "object");
  if (hint?.kind === "record") return "";
  if (objects.some((node) => node.values)) return "it has too many different keys to list";
  if (!subject.findings.guess || hint) return undefined;
  const reason = guessRecord(objects) ?? guessFromKey(subject);
  return reason && !subject.findings.steps.areVariants(subject) ? reason : undefined;
}

function guessFromKey(subject: Subject): string | undefined {
  if (isMap(subject)) return BY_NAME;
  const key = subject.place.at(-1);
  return subject.findings.steps.areKeysNames(
    typeof key === "string" ? key : "",
    objectsIn(subject.pool),
  )
    ? "its keys rarely repeat, and may be names"
    : undefined;
}

/** Whether these are texts under a key such as `headers`. */
function isMap(subject: Subject): boolean {
  const key = subject.place.at(-1);
  // A hint on one of its keys takes it for an object.
  return (
    typeof key === "string" &&
    subject.findings.steps.isMapByName(key, objectsIn(subject.pool)) &&
    !hintsBelow(subject.findings.hints, subject.place).some(
      ({ place }) => typeof place[subject.place.length] === "string",
    )
  );
}

function learnRecord(subject: Subject, reason: string): Shape {
  const objects = objectsIn(subject.pool);
  if (reason) note(subject, "record", `guessed a record, as ${reason}`);
  const keys = [...(objects.find(({ keys }) => keys.size > 0)?.keys ?? [])];
  // Three headers that happen to be dates say nothing of a fourth.
  const { findings } = subject;
  const steps =
    reason === BY_NAME ? { ...findings.steps, strings: () => undefined } : findings.steps;
  const item = learnBelow(
    { ...subject, findings: { ...findings, steps } },
    VALUES,
    valuesIn(objects),
  );
  const seen = { pool: subject.pool };
  return { ...recordShape(typeShape("string"), item, { example: keys.at(0) }), seen };
}
