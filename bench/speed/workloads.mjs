// The data of each workload. Every contender has a guard under each `guard` name.
const times = (length, make) => Array.from({ length }, (_, i) => make(i));
const parsed = (values) => values.map((value) => JSON.parse(JSON.stringify(value)));

const user = (i) => ({
  id: i,
  name: `user ${i}`,
  active: i % 2 === 0,
  score: i / 7,
  ...(i % 3 ? { nick: `n${i}` } : {}),
  address: { street: `${i} Mill Lane`, city: `town ${i % 50}`, zip: 1000 + i },
});

const FAULTS = [
  (value) => ({ ...value, id: "7" }),
  (value) => ({ ...value, active: null }),
  (value) => ({ ...value, score: undefined }),
  (value) => ({ ...value, address: { ...value.address, zip: "1000" } }),
];

/** Ten variants, each with a number and a string under keys of its own. */
export const VARIANTS = times(10, (i) => ({
  name: `event${i}`,
  number: `count${i}`,
  string: `label${i}`,
}));

/** A dozen other objects, whose guards are kept warm so that shared code does not see one shape only. */
export const OTHERS = times(12, (i) => ({
  number: `n${i}`,
  string: `s${i}`,
  inner: `o${i}`,
  list: `l${i}`,
}));

export const otherValues = ({ number, string, inner, list }) =>
  parsed(
    times(100, (i) => ({
      [number]: i,
      [string]: i % 10 ? "a" : 1,
      [inner]: { [string]: "b" },
      [list]: [i, 2],
    })),
  );

/** Copies of a value that V8 keeps as dictionaries: one with 2,000 more keys, one that has lost a key. */
export function wearing(value) {
  const thinned = { gone: 1, ...value };
  delete thinned.gone;
  return [thinned, { ...value, ...Object.fromEntries(times(2000, (i) => [`wide${i}`, i])) }];
}

export const WORKLOADS = [
  { title: "object", guard: "user", valid: true, values: () => parsed(times(1000, user)) },
  {
    title: "invalid",
    guard: "user",
    valid: false,
    values: () => parsed(times(1000, (i) => FAULTS[i % 4](user(i)))),
  },
  { title: "strict", guard: "strictUser", valid: true, values: () => parsed(times(1000, user)) },
  {
    title: "array",
    guard: "users",
    valid: true,
    values: () => parsed(times(4, (n) => times(1000, (i) => user(i + n)))),
  },
  {
    title: "tagged",
    guard: "event",
    valid: true,
    values: () =>
      parsed(
        times(1000, (i) => {
          const { name, number, string } = VARIANTS[(i * 7 + (i >> 3)) % 10];
          return { type: name, [number]: i, [string]: `text ${i}` };
        }),
      ),
  },
  {
    title: "record",
    guard: "scores",
    valid: true,
    values: () =>
      parsed(
        times(200, (i) => Object.fromEntries(times(20, (k) => [`player${(i % 20) + k}`, i + k]))),
      ),
  },
];
