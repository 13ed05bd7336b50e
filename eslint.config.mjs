import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** What each part of `lib/` may not import, so that imports run one way. */
const ENTRY_POINTS = [
  "codegen",
  "storage",
  "state",
  "testing",
  "snapshot",
  "fetch",
  "input",
  "traffic",
  "project",
  "cli",
];
const MAKERS = ["looks-like", "combiners", "modifiers", "guards", "verify", "infer", "drift"];
const otherThan = (...allowed) => ENTRY_POINTS.filter((part) => !allowed.includes(part));
const FORBIDDEN = {
  "core/**": ["support", "shapes", ...MAKERS, ...ENTRY_POINTS],
  "support/**": ["shapes", ...MAKERS, ...ENTRY_POINTS],
  "shapes/**": [...MAKERS, ...ENTRY_POINTS],
  "{looks-like.ts,combiners.ts,modifiers/**,guards/**}": ["verify", "infer", ...ENTRY_POINTS],
  "verify/**": ["infer", ...ENTRY_POINTS],
  "routes/**": [...MAKERS, ...ENTRY_POINTS],
  "{drift,notation}/**": ENTRY_POINTS,
  "infer/**": ["verify", "drift", ...ENTRY_POINTS],
  "input/**": otherThan("input"),
  "traffic/**": otherThan("traffic", "codegen"),
  "project/**": otherThan("project", "traffic", "input", "codegen"),
  "fetch/**": otherThan("fetch"),
  "codegen/**": otherThan("codegen"),
  "storage/**": otherThan("storage"),
  "state/**": otherThan("state"),
  "testing/**": otherThan("testing"),
  "snapshot/**": otherThan("snapshot"),
};

const layers = Object.entries(FORBIDDEN).map(([files, parts]) => ({
  files: [`lib/${files}`],
  ignores: ["lib/support/files.ts"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          ...(files === "snapshot/**"
            ? []
            : [{ regex: "^node:", message: "Only the command and snapshots import from Node." }]),
          { regex: "/infer/evidence/", message: "Evidence is read through infer/shown.ts." },
          {
            regex: `^\\.\\.?/(\\.\\./)*(${parts.join("|")})(/|\\.js$)`,
            message: "Imports run one way: see docs/architecture.md.",
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["**/dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["lib/**", "playground/src/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      // A `default` would take a new kind of shape in silence.
      "@typescript-eslint/switch-exhaustiveness-check": [
        "error",
        { allowDefaultCaseForExhaustiveSwitch: false },
      ],
      "no-restricted-syntax": [
        "error",
        {
          selector: "SwitchCase[test=null]",
          message: "List every case, so that the compiler finds this switch.",
        },
      ],
      "no-cond-assign": ["error", "always"],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      "@typescript-eslint/no-unused-vars": [
        "error",
        { varsIgnorePattern: "^_", argsIgnorePattern: "^_" },
      ],
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  ...layers,
  {
    files: ["**/*.mjs"],
    languageOptions: {
      globals: Object.fromEntries(
        ["console", "process", "performance", "structuredClone", "URL", "Response"].map((name) => [
          name,
          false,
        ]),
      ),
    },
  },
  {
    // Tests hand the library odd values on purpose.
    files: ["spec/**"],
    rules: {
      "no-sparse-arrays": "off",
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }],
    },
  },
);
