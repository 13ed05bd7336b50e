import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** What each part of `lib/` may not import, so that imports run one way. */
const ENTRY_POINTS = ["codegen", "storage", "state", "testing", "cli"];
const FORBIDDEN = {
  "core/**": ["looks-like", "combiners", "modifiers", "guards", "verify", "infer", ...ENTRY_POINTS],
  "{looks-like.ts,combiners.ts,modifiers/**,guards/**}": ["verify", "infer", ...ENTRY_POINTS],
  "verify/**": ["infer", ...ENTRY_POINTS],
  "infer/**": ["verify", ...ENTRY_POINTS],
  "codegen/**": ["storage", "state", "testing", "cli"],
  "storage/**": ["codegen", "state", "testing", "cli"],
  "state/**": ["codegen", "storage", "testing", "cli"],
  "testing/**": ["codegen", "storage", "state", "cli"],
};

const layers = Object.entries(FORBIDDEN).map(([files, parts]) => ({
  files: [`lib/${files}`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: "^node:", message: "Only the command imports from Node." },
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
  { ignores: ["dist/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["lib/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-namespace": ["error", { allowDeclarations: true }],
      "no-eval": "error",
      "no-new-func": "error",
    },
  },
  ...layers,
  {
    files: ["**/*.mjs"],
    languageOptions: {
      globals: Object.fromEntries(
        ["console", "process", "performance", "structuredClone", "URL"].map((name) => [
          name,
          false,
        ]),
      ),
    },
  },
  {
    // Tests hand the library odd values on purpose.
    files: ["spec/**"],
    rules: { "no-sparse-arrays": "off" },
  },
);
