/** A guess that `fromExamples` made, or something that the examples could not settle. */
export interface Note {
  /** Where, written as a hint's path: `items[].status`. Empty for the examples themselves. */
  readonly path: string;
  readonly kind:
    "record" | "tuple" | "tag" | "recursion" | "format" | "unknown" | "merged" | "shared";
  readonly message: string;
}
