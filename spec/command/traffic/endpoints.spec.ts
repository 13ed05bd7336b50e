import { expect } from "chai";
import { matchCalls, routeKey } from "../../../lib/command/traffic/match.js";
import { routingAmong } from "../../../lib/command/traffic/match.js";
import { discovered, entry } from "../../support/traffic.js";

const get = (path, reply = { id: "é" }) => entry(`GET ${path}`, reply);
const post = (path, sent, reply = { id: "é" }) => entry(`POST ${path}`, reply, { sent });
const [user, order, stats] = [
  { login: "ada", email: "a@b.example" },
  { sku: "a", sum: 1 },
  { won: 1, lost: 2 },
];
const rpc = (method, id = 1) => ({ jsonrpc: "2.0", id, method });

describe("the endpoints of a recording", () => {
  const rows = {
    "ids, slugs and GraphQL operations": [
      [
        get("/v1/orders/17?full=1"),
        get("/v1/orders/ord_8Hk2x"),
        get("/v1/orders", []),
        get("/v1/users/me"),
        get("/v1/products/blue-mug", { slug: "blue-mug" }),
        post("/v1/orders"),
        post("/graphql", { operationName: "GetCart" }),
        post("/graphql", { query: "mutation Pay($a: Int) { pay }" }),
      ],
      {
        "GET /v1/orders/:id": "Order",
        "GET /v1/products/:id": "Product",
        "GET /v1/orders": "OrderList",
        "GET /v1/users/me": "Me",
        "POST /v1/orders": "CreatedOrder",
        "POST /graphql GetCart": "GetCart",
        "POST /graphql Pay": "Pay",
      },
    ],
    "siblings with alike replies": [
      [
        ...["oak", "elm", "ash"].map((team) => get(`/teams/${team}/stats`, stats)),
        get("/teams/oak/members", [user]),
        get("/repos/ada/tools", order),
        get("/repos/bob/site", order),
      ],
      {
        "GET /teams/:id/stats": "TeamStats",
        "GET /teams/:id/members": "MemberList",
        "GET /repos/:id/:id": "Repo",
      },
    ],
    "parts and actions with alike replies": [
      [
        get("/users/1/followers", [user]),
        get("/users/1/following", [user]),
        post("/orders/1/buy"),
        post("/tickets/1/buy"),
        get("/users/1", user),
        get("/users/me", user),
      ],
      {
        "GET /users/:id": "User",
        "GET /users/me": "Me",
        "GET /users/:id/followers": "FollowerList",
        "GET /users/:id/following": "UserFollowing",
        "POST /orders/:id/buy": "OrderBuy",
        "POST /tickets/:id/buy": "TicketBuy",
      },
    ],
    "words that look like ids": [
      [
        get("/api/get_userInfo", user),
        get("/api/get_orderList", order),
        get("/api/товары", order),
        get("/api/заказы", stats),
        get("/v1/s3/buckets", user),
        get("/v1/ec2/buckets", order),
        get("/trpc/user.get%2Corder.get?batch=1", [user, order]),
        get("/trpc/team.get%2Corder.get?batch=1", [stats, order]),
      ],
      {
        "GET /api/get_userInfo": "GetUserInfo",
        "GET /api/get_orderList": "GetOrderList",
        "GET /api/товары": "Товары",
        "GET /api/заказы": "Заказы",
        "GET /v1/s3/buckets": "S3Buckets",
        "GET /v1/ec2/buckets": "Ec2Buckets",
        "GET /trpc/user.get,order.get": "UserGetOrderGet",
        "GET /trpc/team.get,order.get": "TeamGetOrderGet",
      },
    ],
    "ids that are a part of a segment": [
      [
        get("/books/11.json", order),
        post("/jobs/11:cancel", undefined, user),
        post("/jobs/12:run", undefined, order),
        get("/Products(11)", order),
        get("/People('ada')", user),
      ],
      {
        "GET /books/{id}.json": "Book",
        "POST /jobs/{id}:cancel": "JobCancel",
        "POST /jobs/{id}:run": "JobRun",
        "GET /Products({id})": "Product",
        "GET /People({id})": "Person",
      },
    ],
    "parts of a thing whose replies are alike, and repeat their names": [
      [
        ...["licence", "intro"].map((name) => get(`/projects/1/${name}`, { name, size: 1 })),
        ...["ada/tools", "bob/site"].map((name) => get(`/repos/${name}`, order)),
        ...["license", "readme"].map((name) => get(`/repos/ada/tools/${name}`, { name, size: 1 })),
      ],
      {
        "GET /projects/:id/licence": "ProjectLicence",
        "GET /projects/:id/intro": "ProjectIntro",
        "GET /repos/:id/:id": "Repo",
        "GET /repos/:id/:id/license": "RepoLicense",
        "GET /repos/:id/:id/readme": "RepoReadme",
      },
    ],
    "four like lists, and five": [
      [
        ...["public", "starred", "secret", "forked"].map((word) => get(`/gists/${word}`, [order])),
        ...["tea", "jam", "oak", "elm", "ash"].map((word) =>
          get(`/tags/${word}`, { total: 1, posts: [order] }),
        ),
      ],
      {
        "GET /gists/public": "Public",
        "GET /gists/starred": "Starred",
        "GET /gists/secret": "Secret",
        "GET /gists/forked": "Forked",
        "GET /tags/:id": "Tag",
      },
    ],
    hosts: [
      [get("https://shop.example/v1/config", user), get("https://pay.example/v1/config", order)],
      { "GET shop.example/v1/config": "ShopConfig", "GET pay.example/v1/config": "PayConfig" },
    ],
    operations: [
      [
        post("/rpc", rpc("getUser"), { id: 1, result: user }),
        post(
          "/rpc",
          [rpc("getUser"), rpc("listOrders", 2)],
          [
            { id: 2, result: [order] },
            { id: 1, result: user },
          ],
        ),
        get("/shop?action=list", [order]),
        get("/shop?action=get&id=1", order),
        get("/teams?type=new", [stats]),
        get("/teams?type=old", [stats]),
        post("/graphql", {
          query: "fragment F on User { id pet { name } } query Me { me { ...F } }",
        }),
        get("/search?query={foo}"),
      ],
      {
        "POST /rpc getUser": "GetUser",
        "POST /rpc listOrders": "ListOrders",
        "GET /shop?action=list": "ShopList",
        "GET /shop?action=get": "ShopGet",
        "GET /teams": "TeamList",
        "POST /graphql Me": "Me",
        "GET /search": "Search",
      },
    ],
    "globals and tokens": [
      [
        get("/promises/1"),
        get("/reset/xKqPzLmNwRtYbVcXdFgHjS"),
        get("/invite/abcdefghijklmnopqrstuv"),
        get("/cart;jsessionid=1"),
      ],
      {
        "GET /promises/:id": "ApiPromise",
        "GET /reset/:id": "Reset",
        "GET /invite/:id": "Invite",
        "GET /cart": "Cart",
      },
    ],
  };
  for (const [title, [entries, names]] of Object.entries(rows))
    it(`are found among ${title}, in any order`, async () => {
      for (const order of [entries, entries.toReversed()])
        expect((await discovered(order)).names).to.deep.equal(names);
    });

  it("have a note for each guess, and none for an id", async () => {
    const { notes } = await discovered(
      get("/teams/oak", stats),
      get("/teams/elm", stats),
      get("/users/1"),
    );
    expect(notes).to.have.length(1);
    expect(notes[0]).to.match(/^\/teams\/:id: guessed a parameter, with the values "elm", "oak"/);
  });

  it("do not include Apollo's handshake", async () => {
    const ask = (reply) => post("/graphql", { operationName: "Me" }, reply);
    const { reader, types } = await discovered(
      ask({ errors: [{ message: "PersistedQueryNotFound" }] }),
      ask({ data: user }),
    );
    const values: unknown[] = [];
    await reader.feed(types[0], routingAmong(types), (value) => values.push(value));
    expect(values).to.deep.equal([{ data: user }]);
  });

  it("are still found by the requests that earlier releases wrote", async () => {
    const { reader, types } = await discovered(
      get("/v1/orders/17", order),
      get("/v1/orders/ord_8Hk2x", order),
      get("/v1/orders/search", [order]),
      get("/v1/users/me"),
      get("/api/get_userInfo", user),
      get("/api/товары", order),
      get("/search?query={foo}"),
      get("/shop?action=list", [order]),
      get("/shop?action=get", order),
      post("/rpc", rpc("a")),
      post("/rpc", [rpc("b")], [{ id: 1 }]),
      post("/graphql", { query: "fragment F on User { id } query Me { me { ...F } }" }),
      get("/cart;jsessionid=12345678"),
    );
    const counts = {
      "GET /v1/orders/:orderId": 2,
      "/v1/users/:id": 1,
      "GET v1/none": 0,
      "GET /api/:id": 2,
      "GET /search foo": 1,
      "GET /shop": 2,
      "POST /rpc": 2,
      "POST /graphql": 1,
      "GET /:id": 1,
    };
    const { calls } = (await reader.traffic(types[0].files[0]))!;
    const matched = matchCalls(calls, Object.keys(counts)).calls;
    expect(
      Object.keys(counts).map((request) => matched.get(routeKey(request))?.length ?? 0),
    ).to.deep.equal(Object.values(counts));
  });
});
