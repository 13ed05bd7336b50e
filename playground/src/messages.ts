// What the page and its worker say to each other.
import type { ProjectFormat } from "../../lib/codegen/modules.js";

export interface SourceFile {
  readonly name: string;
  readonly text: string;
  /** It holds a value that the page made, and added to a demo. */
  readonly isOfDemo?: boolean | undefined;
}

export interface Hint {
  readonly path: string;
  readonly kind: string;
}

export interface Draft {
  files: SourceFile[];
  name: string;
  format: ProjectFormat;
  each: boolean;
  strict: boolean;
  hints: Hint[];
  trial: string;
  /** False for a demo's value, and for a sample. */
  isTrialTyped: boolean;
  /** It started as one of the page's own examples, whose name and hints must not outlive them. */
  isDemo: boolean;
}

/** A stretch of a text, and what is wrong there. */
export interface Mark {
  readonly from: number;
  readonly to: number;
  readonly message: string;
}

export interface Learnt {
  readonly output: string;
  /** The command or the configuration that gives `output`. */
  readonly recipe: string;
  readonly summary: string;
  /** The names under which the command would read the files. */
  readonly fileNames: readonly string[];
  /** Several, for a HAR. */
  readonly types: readonly string[];
  readonly isTraffic: boolean;
  readonly hasLists: boolean;
  /** The places that a hint can name. */
  readonly paths: readonly string[];
  readonly notes: readonly {
    readonly path: string;
    readonly message: string;
    readonly hints: readonly string[];
  }[];
  /** How the guard differs from the one before. */
  readonly changes: readonly string[];
}

export interface Refusal {
  readonly error: string;
  /** There is no text at all, which is no fault. */
  readonly isEmpty?: boolean;
  readonly file?: number;
  readonly mark?: Mark;
}

export interface Engine {
  learn(draft: Omit<Draft, "trial">, compares: boolean): Promise<Learnt | Refusal>;
  /** `json` is the value as JSON, if the text can be read. */
  check(text: string, type: number): Promise<{ marks: Mark[]; json?: string }>;
  tidy(text: string): Promise<string>;
  make(what: "sample" | "counterexample", type: number): string | Refusal;
}
