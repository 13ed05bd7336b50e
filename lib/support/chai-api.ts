/** As much of chai as the plugins use, so that their types need no import. */
export interface ChaiApi {
  readonly Assertion: {
    addMethod<Args extends unknown[]>(
      name: string,
      method: (this: object, ...args: Args) => void,
    ): void;
  };
  readonly AssertionError: new (
    message: string,
    properties: undefined,
    stackStart: unknown,
  ) => Error;
  readonly assert: object;
  readonly config: { readonly includeStack: boolean };
  readonly util: { flag(assertion: object, name: string): unknown };
}
