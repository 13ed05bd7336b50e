import { arrayOf, looksLike, optional, record, strict, tagged } from "looks-like";
import { VARIANTS } from "../workloads.mjs";

export const user = () =>
  looksLike({
    id: 1,
    name: "",
    active: true,
    score: 1,
    nick: optional(""),
    address: { street: "", city: "", zip: 1 },
  });
export const strictUser = () => strict(user());
export const users = () => arrayOf(user());
export const event = () =>
  tagged(
    "type",
    Object.fromEntries(
      VARIANTS.map(({ name, number, string }) => [name, { [number]: 1, [string]: "" }]),
    ),
  );
export const scores = () => record("", 1);
export const other = ({ number, string, inner, list }) =>
  looksLike({ [number]: 1, [string]: "", [inner]: { [string]: "" }, [list]: arrayOf(1) });

export const toGuard = (guard) => guard;
