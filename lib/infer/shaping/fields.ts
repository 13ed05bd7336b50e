// The keys of one object, or of one variant.
import { objectWith } from "../../core/kinds/strict-object.js";
import type { Field, Shape } from "../../core/shape.js";
import type { Group } from "../evidence/evidence.js";
import { fieldsIn, type Pool } from "../evidence/pool.js";
import { areOfAKind } from "../guesses/record.js";
import { hintsBelow } from "../hints.js";
import { isDataKey } from "../key-names.js";
import { withPresence } from "./merge.js";
import { hintOf, isPrivateKey, learnBelow, note, type Subject } from "./subject.js";
import { joinAll, widen } from "./widen.js";

/** With `keepsFormats`, keys that hold one kind of thing do not lose a format because another key lacks it. */
export function learnObject(
  subject: Subject,
  groups: readonly Group[],
  keepsFormats = true,
): Shape {
  const { findings, pool, siblings } = subject;
  const pools = fieldsIn(groups);
  const learnt = [...pools].map(([key, own]) => learnField(subject, key, own, groups));
  const fields = widenedIfOfAKind(subject, learnt, [...pools.values()], keepsFormats);
  if (
    fields.length === 0 &&
    !findings.strict &&
    !siblings?.pool.some(({ objects }) => objects?.keys.size)
  )
    note(subject, "noKeys", "always empty in the examples, so any object passes");
  return { ...objectWith(fields, findings.strict), seen: { pool } };
}

export function learnField(
  subject: Subject,
  key: string,
  pool: Pool,
  groups: readonly Group[],
): Field {
  if (!isPrivateKey(subject, key)) return { key, shape: learnBelow(subject, key, pool, groups) };
  note(
    subject,
    "privateKeys",
    "some keys look private, so a generated file neither names nor checks them",
  );
  // No note or error may name the key, so what is found below it is not reported.
  const findings = {
    ...subject.findings,
    notes: new Map(),
    visited: new Set<string>(),
    sightings: [],
  };
  const shape = learnBelow({ ...subject, findings }, key, pool, groups);
  // The next object will have another address or date, but the same heading of a column.
  const isData = findings.guess && isDataKey(key);
  return {
    key,
    shape: { ...(isData ? withPresence(shape, true) : shape), isUnderPrivateKey: true },
  };
}

/** If the keys all hold one kind of thing, as in a table of browsers, each accepts what any showed. */
function widenedIfOfAKind(
  subject: Subject,
  fields: Field[],
  pools: readonly Pool[],
  keepsFormats: boolean,
): Field[] {
  const { findings, place } = subject;
  const isHinted = hintOf(subject, "object") || hintsBelow(findings.hints, place).length > 0;
  if (!findings.guess || isHinted || !areOfAKind(pools)) return fields;
  note(subject, "sameKind", "guessed that its keys all hold the same kind of thing");
  const any = withPresence(joinAll(fields.map(({ shape }) => shape)), false);
  return fields.map(({ key, shape }) => ({ key, shape: widen(shape, any, keepsFormats) }));
}
