import {
  isEmail,
  isIsoDateTime,
  isUrl,
  isZonedDateTime,
  isZonedSqlDateTime,
} from "../../lib/index.js";
import { table } from "../support/tables.js";

describe("the edges of formats", () =>
  table([
    [
      "a space in a URL",
      isUrl,
      ["https://a.example/my photo.png", "https://a.example?q=a b"],
      ["https://a .example/", "https://a.example/a ", "https://a.example/a\nb"],
    ],
    [
      "a leap second",
      isIsoDateTime,
      ["2016-12-31T23:59:60Z", "2017-01-01T00:59:60.5+01:00"],
      ["2016-12-31T23:58:60Z", "2016-12-31T23:59:61Z"],
    ],
    [
      "a picture's name",
      isEmail,
      ["a@2x.com", "a@2x.de", "a@24x.info", "a@x.info", "a@2b.info", "a@2x.example.info"],
      ["icon@2x.png", "icon@1.5x.webp"],
    ],
    [
      "isZonedDateTime",
      isZonedDateTime,
      ["2031-01-05T09:30Z", "2031-01-05T09:30:00.5-0330"],
      ["2031-01-05T09:30:00", "2031-01-05"],
    ],
    [
      "isZonedSqlDateTime",
      isZonedSqlDateTime,
      ["2031-01-05 09:30:00+00", "2031-01-05 09:30 UTC"],
      ["2031-01-05 09:30:00"],
    ],
  ]));
