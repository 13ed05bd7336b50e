import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import nodeFetch from "node-fetch";
import { Response as NativeResponse } from "whatwg-fetch";
import { checkedFetch } from "../../lib/fetch/index.js";
import { looksLike } from "../../lib/index.js";
import { answerUse, outcomesOf } from "../support/fetch-uses.js";
import { serve } from "../support/server.js";

const routesFor = (id) => ({ "GET /things/:what": { 200: looksLike({ id }) } });

describe("checkedFetch, beside plain fetch", () => {
  let server;
  beforeEach(async () => {
    const open = new Set();
    server = await serve((request, _, response) => void answerUse(request, response, open));
  });
  afterEach(() => server.close());

  for (const reports of [false, true]) {
    const how = reports ? "with onMismatch" : "alone";
    /** A checked `fetch`, and what its listeners have heard. */
    const checking = (fetch, id: unknown = 1) => {
      const heard: string[] = [];
      const api = checkedFetch(routesFor(id), {
        fetch,
        onMismatch: reports ? ({ issues }) => heard.push(issues[0].message) : undefined,
        onUnchecked: ({ url, reason }) => heard.push(`${url.split("/").at(-1)} ${reason}`),
      });
      return { api, heard };
    };
    /** What a fetch whose guard wants a text for an id has against a reply. */
    const faultWith = async (fetch, what) => {
      const { api, heard } = checking(fetch, "");
      const fault = await api(`${server.url}/things/${what}`).then(
        async (response) => void (await response.text()),
        ({ issues }) => issues[0].message,
      );
      for (let i = 0; i < 100 && !fault && heard.length === 0; i++) await setTimeout(10);
      return fault ?? heard[0];
    };

    it(`gives a caller the same for each use, ${how}`, async () => {
      const { api, heard } = checking(fetch);
      const [ours, plain] = [
        await outcomesOf(api, fetch, server.url, !reports),
        await outcomesOf(fetch, fetch, server.url, !reports),
      ];
      expect(ours).to.deep.equal(plain);
      expect(plain).to.deep.include({ json: { id: 1 }, "cancel a watch": [undefined, 0] });
      expect(heard).to.have.members([
        "empty not_json",
        "watch not_json",
        ...(reports ? [] : ["endless too_long"]),
      ]);
    });

    it(`checks the replies of node-fetch, and leaves them whole, ${how}`, async () => {
      const { api, heard } = checking(nodeFetch);
      for (const what of ["short", "long", "moved", "empty"]) {
        const [ours, plain] = await Promise.all(
          [api, nodeFetch].map(async (one) => (await one(`${server.url}/things/${what}`)).text()),
        );
        expect(ours, what).to.equal(plain);
      }
      let size = 0;
      for await (const chunk of (await api(`${server.url}/things/endless`)).body!)
        if ((size += chunk.length) > 20e6) break;
      expect(heard).to.deep.equal(["empty not_json", "endless too_long"]);
      const broken = api(`${server.url}/things/broken`).then((response) => response.text());
      expect(await broken.catch(() => "rejects")).to.equal("rejects");
      expect(await faultWith(nodeFetch, "long")).to.equal("expected string, got 1");
    });

    it(`checks the replies of React Native, which have no body to stream, ${how}`, async () => {
      const native = async (url) =>
        new NativeResponse('{"id":1}', { url, headers: { "content-type": "application/json" } });
      expect(await (await checking(native).api(`${server.url}/things/short`)).json()).to.deep.equal(
        { id: 1 },
      );
      expect(await faultWith(native, "short")).to.equal("expected string, got 1");
    });
  }
});
