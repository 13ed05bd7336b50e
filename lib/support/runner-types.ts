/** What the matchers of one of Vitest's assertions return: nothing, or under `resolves` a promise. */
export type ResultOf<Assertion> = Assertion extends { toBeNull: () => infer Result }
  ? Result
  : void;
