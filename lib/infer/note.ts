import type { HintKind } from "./hints.js";

/** A guess that `fromExamples` made, or something that the examples could not settle. */
export interface Note {
  /** Where, written as a hint's path: `items[].status`. Empty for the examples themselves. */
  readonly path: string;
  readonly kind:
    "record" | "tuple" | "tag" | "recursion" | "format" | "unknown" | "merged" | "shared";
  readonly message: string;
}

/** A note as the learner makes it. Its message is its `finding`, and then the advice for its code. */
export interface CodedNote extends Note {
  readonly code: NoteCode;
  readonly finding: string;
}

interface Meaning {
  readonly kind: Note["kind"];
  /** The hints that overrule or settle it, the likeliest first. */
  readonly hints: readonly HintKind[];
  readonly advice?: string;
}

export type NoteCode =
  | "record"
  | "privateKeys"
  | "tuple"
  | "recursion"
  | "sameThing"
  | "sameKind"
  | "format"
  | "constant"
  | "openTag"
  | "closedTag"
  | "booleanTag"
  | "possibleTag"
  | "noValue"
  | "noKeys"
  | "tooDeep";

const ANY_STRING = 'the hint "string" allows any string';

export const MEANINGS: Readonly<Record<NoteCode, Meaning>> = {
  record: { kind: "record", hints: ["object"], advice: 'the hint "object" keeps the keys' },
  privateKeys: { kind: "record", hints: ["object"], advice: 'the hint "object" keeps them' },
  tuple: { kind: "tuple", hints: ["array"], advice: 'the hint "array" allows any length' },
  recursion: {
    kind: "recursion",
    hints: ["object"],
    advice: 'the hint "object" keeps the levels apart',
  },
  sameThing: { kind: "shared", hints: ["object"], advice: 'the hint "object" keeps it apart' },
  sameKind: { kind: "shared", hints: ["object"], advice: 'the hint "object" keeps them apart' },
  format: { kind: "format", hints: ["string"], advice: ANY_STRING },
  constant: { kind: "tag", hints: ["string"], advice: ANY_STRING },
  openTag: {
    kind: "tag",
    hints: ["tag", "string"],
    advice: 'the hint "tag" refuses other tags, and "string" merges the variants',
  },
  closedTag: {
    kind: "tag",
    hints: ["string", "open"],
    advice: 'the hint "string" merges the variants, and "open" lets other tags pass',
  },
  booleanTag: {
    kind: "tag",
    hints: [],
    advice: 'the hint "object" on its owner merges the variants',
  },
  possibleTag: { kind: "merged", hints: ["tag"], advice: 'the hint "tag" splits the variants' },
  noValue: {
    kind: "unknown",
    hints: ["string"],
    advice: "a fuller example or a hint would settle it",
  },
  noKeys: { kind: "unknown", hints: ["record"], advice: "a fuller example would settle it" },
  tooDeep: { kind: "unknown", hints: [] },
};

export function newNote(path: string, code: NoteCode, finding: string): CodedNote {
  const { kind, advice } = MEANINGS[code];
  const message = advice ? `${finding}; ${advice}` : finding;
  // To a user, a note is these three fields and no more.
  const hidden = { code: { value: code }, finding: { value: finding } };
  return Object.defineProperties({ path, kind, message }, hidden) as CodedNote;
}
