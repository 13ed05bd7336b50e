import { parsers } from "../../properties/parsers.js";
import { holds } from "../../support/seeded.js";

describe("the command's parsers", () => holds(parsers));
