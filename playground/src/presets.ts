import type { Draft } from "./messages.js";

function preset(name: string, file: string, text: string, trial: string): Draft {
  return {
    files: [{ name: file, text: `${text.trim()}\n` }],
    name,
    format: "ts",
    each: true,
    strict: false,
    hints: [],
    trial: trial.trim(),
    isTrialTyped: false,
    isDemo: true,
  };
}

export const BLANK: Draft = {
  ...preset("Root", "", "", ""),
  files: [{ name: "example.json", text: "" }],
  isDemo: false,
};

export const PRESETS = {
  Orders: preset(
    "Order",
    "orders.json",
    `
[
  {
    "id": 1041,
    "placedAt": "2031-01-05T09:30:00Z",
    "customer": { "name": "Ada", "email": "ada@example.com" },
    "lines": [{ "sku": "tea", "count": 2 }],
    "note": null
  },
  {
    "id": 1042,
    "placedAt": "2031-01-06T14:12:00Z",
    "customer": { "name": "Bo", "email": "bo@example.com" },
    "lines": [{ "sku": "mug", "count": 1, "gift": true }],
    "note": "Ring twice",
    "receipt": "https://shop.example/r/1042"
  }
]`,
    `
{
  "id": 1043,
  "placedAt": "yesterday",
  "customer": { "name": "Cy", "email": "cy@example.com" },
  "lines": [{ "sku": "tea", "count": "3" }],
  "note": null
}`,
  ),
  Tags: preset(
    "Webhook",
    "webhooks.jsonl",
    `
{ "id": 1, "type": "paid", "data": { "sum": 12.5 } }
{ "id": 2, "type": "sent", "data": { "carrier": "post" } }
{ "id": 3, "type": "paid", "data": { "sum": 40 } }
{ "id": 4, "type": "refunded", "data": { "reason": "broken" } }`,
    '{ "id": 5, "type": "paid", "data": { "carrier": "post" } }',
  ),
  Records: preset(
    "Report",
    "report.yaml",
    `
site: https://shop.example
visits:
  2031-01-05: { people: 120, orders: 4 }
  2031-01-06: { people: 98, orders: 7 }
bestSellers:
  - [tea, 31]
  - [mug, 12]`,
    `
{
  "site": "https://shop.example",
  "visits": { "2031-02-01": { "people": 80, "orders": 3 } },
  "bestSellers": [["jam", 9]]
}`,
  ),
  Recursion: preset(
    "Post",
    "thread.json",
    `
{
  "text": "Which tea?",
  "votes": 4,
  "replies": [
    {
      "text": "Green.",
      "votes": 2,
      "replies": [{ "text": "Agreed.", "votes": 1, "replies": [] }]
    }
  ]
}`,
    '{ "text": "Hi", "votes": 0, "replies": [{ "text": "Hello", "replies": [] }] }',
  ),
};
