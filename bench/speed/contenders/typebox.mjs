import Type from "typebox";
import { Compile } from "typebox/compile";
import { VARIANTS } from "../workloads.mjs";

const userWith = (options) =>
  Type.Object(
    {
      id: Type.Number(),
      name: Type.String(),
      active: Type.Boolean(),
      score: Type.Number(),
      nick: Type.Optional(Type.String()),
      address: Type.Object(
        { street: Type.String(), city: Type.String(), zip: Type.Number() },
        options,
      ),
    },
    options,
  );

export const user = () => userWith({});
export const strictUser = () => userWith({ additionalProperties: false });
export const users = () => Type.Array(user());
export const event = () =>
  Type.Union(
    VARIANTS.map(({ name, number, string }) =>
      Type.Object({ type: Type.Literal(name), [number]: Type.Number(), [string]: Type.String() }),
    ),
  );
export const scores = () => Type.Record(Type.String(), Type.Number());
export const other = ({ number, string, inner, list }) =>
  Type.Object({
    [number]: Type.Number(),
    [string]: Type.String(),
    [inner]: Type.Object({ [string]: Type.String() }),
    [list]: Type.Array(Type.Number()),
  });

/** Where evaluation is forbidden, `Compile` falls back on TypeBox's interpreter. */
export function toGuard(schema) {
  const validator = Compile(schema);
  return (value) => validator.Check(value);
}
