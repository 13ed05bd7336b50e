// What a policy says about guesses. It is plain data, so that evidence and guesses can read it without knowing any policy.
import type { FormatName } from "../core/formats.js";

export interface Rules {
  readonly texts: TextRules;
  readonly tags: TagRules;
  /** Such a value is no tag, and such a key is data, unless a hint says so. */
  readonly isPrivate: (text: string) => boolean;
}

/** Where a rule takes `words`, those are a key in lower case, as in `postal code`. */
export interface TextRules {
  /** The formats that may be guessed under a key. */
  readonly formatsUnder: (key: string) => readonly FormatName[];
  /** With `"plain strings"`, none is guessed where other types come too, or in a map such as `headers`. */
  readonly where: "plain strings" | "anywhere";
  /** What makes fewer than three different values enough for a format. Without it, they never are. */
  readonly fewValues?: {
    readonly isMailKey: (words: string) => boolean;
    /** How many different objects must have one numeral, under a key that says nothing. */
    readonly minOwners: number;
  };
  /** Beside a format, `""` passes where it was seen and under these keys. Without it, `""` passes if any field showed it. */
  readonly isOftenBlank?: (words: string) => boolean;
  /** The guesses beside formats: a picture's address, a text with a digit, and a `__typename` that has had one value. */
  readonly others: readonly ("link" | "withDigit" | "typename")[];
}

export interface TagRules {
  /**
   * - `proven`: a tag is a string whose values repeat. Its union is closed, and each variant is learnt alone and then widened.
   * - `likely`: a telling name counts too, and so may a boolean. The union stays open while more tags are
   *   likely, and a key that the tag does not decide is learnt once, from all variants.
   */
  readonly kind: "proven" | "likely";
  /** With `"named"`, only a key whose name suggests it may be a tag. */
  readonly keys: "all" | "named";
  /** How many different objects two variants each need, before a null in only one of them sets them apart. */
  readonly minObjectsForNull: number;
  /** Whether a key of one variant has to hold what it held there, when it turns up in another. */
  readonly hasBounds: boolean;
  /** Evidence keeps objects apart by the values under some keys: at most `width` keys, and `max` sets of values. */
  readonly labels: {
    readonly isKey: (key: string) => boolean;
    readonly width: number;
    readonly max: number;
  };
}
