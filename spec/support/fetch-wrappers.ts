// Ways in which apps wrap the global fetch. `callThrough` runs in Node and, as text, in a page.

/** Each takes the `fetch` that it wraps, and a function to call when it runs. */
export const WRAPPERS = {
  "passes the call on":
    (inner, ran) =>
    (...args) => (ran(), inner(...args)),
  "awaits a token": (inner, ran) => async (input, init) => {
    ran();
    const token = await new Promise((resolve) => setTimeout(resolve, 1, "t"));
    return inner(input, { ...init, headers: { authorization: token } });
  },
  "awaits, and makes a new Request": (inner, ran) => async (input, init) => {
    ran();
    await null;
    return await inner(new Request(input, init));
  },
};

/** These pass the call on in a callback. */
export const DETACHED_WRAPPERS = {
  "passes the call on in a callback":
    (inner, ran) =>
    (...args) => (ran(), Promise.resolve().then(() => inner(...args))),
  "makes a new Request in a callback": (inner, ran) => (input, init) => (
    ran(),
    Promise.resolve().then(() => inner(new Request(input, init)))
  ),
};

/** Makes a checked fetch the global, wraps it, and calls it twice. Gives what each call did. */
export async function callThrough(wrappers, checked, url) {
  const real = globalThis.fetch;
  let [requests, runs] = [0, wrappers.map(() => 0)];
  const calls: object[] = [];
  try {
    globalThis.fetch = (...args) => (requests++, real(...args));
    globalThis.fetch = checked();
    for (const [index, wrap] of wrappers.entries())
      globalThis.fetch = wrap(globalThis.fetch, () => runs[index]++);
    for (const id of [1, 2]) {
      [requests, runs] = [0, wrappers.map(() => 0)];
      const outcome = await fetch(`${url}/api/users/${id}`).then(
        (reply) => reply.json(),
        (error) => error.name,
      );
      calls.push({ outcome, requests, runs });
    }
    return calls;
  } finally {
    globalThis.fetch = real;
  }
}

export const onceThrough = (wrappers) =>
  [{ id: 1 }, "GuardError"].map((outcome) => ({
    outcome,
    requests: 1,
    runs: wrappers.map(() => 1),
  }));
