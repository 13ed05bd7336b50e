// As much of Standard Schema as is needed to run one.

type Segment = PropertyKey | { readonly key: PropertyKey };

interface StandardResult {
  readonly issues?: readonly { readonly message: string; readonly path?: readonly Segment[] }[];
}

export interface StandardProps {
  readonly vendor: string;
  readonly validate: (value: unknown) => StandardResult;
  readonly jsonSchema?: {
    readonly input: (options: { target: string }) => Record<string, unknown>;
  };
}
