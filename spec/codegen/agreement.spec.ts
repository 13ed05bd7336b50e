import { readers } from "../properties/readers.js";
import { holds } from "../support/seeded.js";

describe("every reader of a shape agrees", () => holds(readers));
