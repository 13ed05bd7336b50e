// Made-up APIs whose true routes are known, and recordings of them. All follows from the seed.
const NOUNS =
  "user order team repo product invoice ticket article project device playlist coupon shipment review vendor course".split(
    " ",
  );
const SLUGS =
  "oak elm ash blue-mug red-door ada grace linus tools site acme north-star kiwi paris atlas james mars-rover hello-world zephyr quartz".split(
    " ",
  );
const FIELDS =
  "title email price count owner color weight rating city score draft level stock label author genre size due rank notes phone motto speed depth tier brand floor badge".split(
    " ",
  );
const LIKE_IDS =
  "s3 ec2 oauth2 top10 utf8 x509 get_userInfo get_orderList товары заказы covid-19".split(" ");
const VALUES = [() => "text", (roll) => roll(1000), (roll) => roll(2) > 0];

export function dice(seed) {
  return (sides) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * sides);
  };
}

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

/** `{ entries, routes }`. A route has its true `request`, the `kind` of its replies, and how many `values` it was called with. */
export function recordApi(seed) {
  const roll = dice(seed * 7919);
  const pick = (list) => list[roll(list.length)];
  const some = (list, count) =>
    list
      .map((one) => [roll(1e6), one])
      .sort(([a], [b]) => a - b)
      .slice(0, count)
      .map(([, one]) => one);
  const hex = (length) => times(length, () => roll(16).toString(16)).join("");
  const IDS = [
    () => String(1 + roll(5000)),
    () => [8, 4, 4, 4, 12].map(hex).join("-"),
    () => `obj_${hex(4)}Xq${roll(10)}${hex(6)}`,
    () => pick(SLUGS),
    () => pick(SLUGS),
  ];
  const hosts = some(["api.shop.example", "pay.example", "cdn.example:8443"], 1 + roll(3));
  const prefix = pick(["", "/api", "/v1", "/api/v2"]);
  const wrap = pick([
    (data) => data,
    (data) => data,
    (data) => ({ data }),
    (data) => ({ ok: true, result: data }),
  ]);
  const page = pick([(items) => items, (items) => ({ items, total: 9, limit: 20, offset: 0 })]);

  /** A kind of reply: common keys, keys of its own, some of them optional or null. */
  const newKind = () => {
    const fields = some(FIELDS, 3 + roll(5)).map((key, i) => [
      key,
      pick(VALUES),
      i > 2 && roll(3) === 0,
    ]);
    const [common, echoes] = [roll(3), roll(2) > 0];
    return (id = "x") => ({
      ...Object.fromEntries(
        [
          ["id", 1],
          ["createdAt", "2031-01-05"],
        ].slice(0, common),
      ),
      ...(echoes && { slug: id }),
      ...Object.fromEntries(
        fields
          .filter(([, , optional]) => !optional || roll(2))
          .map(([key, make]) => [key, roll(12) ? make(roll) : null]),
      ),
    });
  };
  const [entries, routes] = [[], []];
  const route = (host, template, kind, reply, { ids = [], sent } = {}) => {
    const [method, path, operation] = template.split(" ");
    const own = {
      request: [`${method} ${hosts.length > 1 ? host : ""}${prefix}${path}`, operation]
        .filter(Boolean)
        .join(" "),
      kind,
    };
    const paths = new Set();
    for (let calls = pick([1, 2, 3, 5, 10, 50]); calls > 0; calls--) {
      const values = ids.map((make) => make());
      const concrete = values.reduce((rest, value) => rest.replace(":id", value), path);
      paths.add(concrete);
      entries.push({
        route: own,
        request: {
          method,
          url: `https://${host}${prefix}${concrete}`,
          postData: sent && { text: JSON.stringify(sent) },
        },
        response: {
          status: 200,
          content: { mimeType: "application/json", text: JSON.stringify(reply(values.at(-1))) },
        },
      });
    }
    routes.push(Object.assign(own, { values: ids.length > 0 ? paths.size : undefined }));
  };

  some(NOUNS, 3 + roll(6)).forEach((noun, i) => {
    const [host, kind, id] = [hosts[i % hosts.length], newKind(), pick(IDS)];
    const ids = id === IDS[3] && roll(3) === 0 ? [id, id] : [id];
    const one = `/${noun}s${"/:id".repeat(ids.length)}`;
    const list = (item) => () => wrap(page(times(roll(4), () => item())));
    route(host, `GET /${noun}s`, `${noun}s`, list(kind));
    route(host, `GET ${one}`, noun, (value) => wrap(kind(value)), { ids });
    if (roll(2)) route(host, `POST /${noun}s`, noun, () => wrap(kind()));
    if (roll(3) === 0) route(host, `PATCH ${one}`, noun, (value) => wrap(kind(value)), { ids });
    for (const word of some(["stats", "settings", "search", "overview"], roll(3))) {
      const [own, isOfOne] = [newKind(), word !== "search" && roll(3) > 0];
      route(host, `GET ${isOfOne ? one : `/${noun}s`}/${word}`, noun + word, () => wrap(own()), {
        ids: isOfOne ? ids : [],
      });
    }
    for (const part of some(["comment", "member", "file"], roll(3))) {
      const own = newKind();
      route(host, `GET ${one}/${part}s`, `${noun}${part}s`, list(own), { ids });
      if (roll(2))
        route(host, `GET ${one}/${part}s/:id`, noun + part, (value) => wrap(own(value)), {
          ids: [...ids, pick(IDS)],
        });
    }
  });
  const single = (host, template, options) => {
    const kind = newKind();
    route(host, template, host + template, () => wrap(kind()), options);
  };
  for (const host of hosts) single(host, "GET /config");
  for (const word of some(LIKE_IDS, roll(5))) single(hosts[0], `GET /${word}`);
  for (const name of some(["GetCart", "Me", "Pay"], roll(4)))
    single(hosts[0], `POST /graphql ${name}`, { sent: { query: `query ${name} { a }` } });
  for (const method of some(["add", "eth_call"], roll(3)))
    single(hosts[0], `POST /rpc ${method}`, { sent: { jsonrpc: "2.0", id: 1, method } });
  if (roll(2))
    for (const action of ["list", "get"]) single(hosts[0], `GET /legacy.php?action=${action}`);
  return { entries: some(entries, entries.length), routes };
}
