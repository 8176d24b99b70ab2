import { readdirSync } from "node:fs";

/** The folders of `src` that each folder may import, besides `support`. A folder that is not listed may import none. */
const STAGES = {
  model: [],
  options: ["model"],
  sources: ["model", "options"],
  comment: ["model"],
  compiler: ["model", "options", "sources", "comment"],
  prose: ["model", "options", "sources", "comment", "output"],
  resolve: ["model"],
  plugins: ["model", "options", "comment", "resolve"],
  check: ["model", "options"],
  examples: ["model"],
  compare: ["model"],
  doclets: ["model", "options"],
  output: ["model"],
  run: "model options sources compiler prose plugins resolve check examples compare doclets output".split(
    " ",
  ),
  cli: ["model", "options", "sources", "run"],
};

/** The folders of `src/compiler`. Each may import those before it. */
const COMPILER_LAYERS = (
  "syntax program reader checker rules names comments types fields signatures members components declarations " +
  "jsdoc library examples typings proof revise"
).split(" ");

/** These circles are the grammars' own: a label holds text, a member has a value that has members, and so on. */
const RECURSIVE = [
  "src/compiler/proof/{types,unions,objects,overloads,signatures,unedited}.ts",
  "src/comment/{parse-text,inline-tags}.ts",
  "src/comment/markers/insert.ts",
  "src/compiler/members/{members,values,value-members,function-values,derived-members}.ts",
  "src/compiler/declarations/{declare,place-export,namespaces}.ts",
];

const foldersIn = (path) =>
  readdirSync(new URL(path, import.meta.url), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

/** Forbids a folder to import any other than the allowed ones. */
function restrict(path, allowed) {
  const isCompiler = path.startsWith("compiler");
  const all = [...foldersIn("src"), ...(path.includes("/") ? foldersIn("src/compiler") : [])];
  const denied = all.filter((name) => !allowed.includes(name) && !path.split("/").includes(name));
  const regex = `^(\\.\\./)+((${denied.join("|")})/|generate\\.ts)${isCompiler ? "" : "|^typescript(/|$)"}`;
  const message = `${path} may import only: ${allowed.join(", ")}. See docs/architecture.md.`;
  return {
    files: [`src/${path}/**`],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

const allowedIn = (stage) => (stage in STAGES ? ["support", ...STAGES[stage]] : []);
const allowedInLayer = (layer) =>
  COMPILER_LAYERS.includes(layer)
    ? [...allowedIn("compiler"), ...COMPILER_LAYERS.slice(0, COMPILER_LAYERS.indexOf(layer))]
    : [];

export default {
  plugins: ["typescript", "unicorn", "oxc", "import"],
  categories: { correctness: "error" },
  rules: {
    eqeqeq: "error",
    "prefer-const": "error",
    complexity: ["error", { max: 25, variant: "modified" }],
    "typescript/consistent-type-imports": [
      "error",
      { disallowTypeAnnotations: false, fixStyle: "inline-type-imports" },
    ],
    "typescript/no-import-type-side-effects": "error",
    "import/no-cycle": ["error", { ignoreTypes: false }],
  },
  ignorePatterns: ["dist", "sample-project/docs", "test/fixtures"],
  overrides: [
    ...foldersIn("src").map((stage) => restrict(stage, allowedIn(stage))),
    ...foldersIn("src/compiler").map((layer) => restrict(`compiler/${layer}`, allowedInLayer(layer))),
    {
      files: ["src/**", "templates/**"],
      rules: {
        "typescript/explicit-function-return-type": ["error", { allowExpressions: true }],
        "typescript/no-explicit-any": "error",
      },
    },
    // Tests have no annotations, so what is inferred for their values says little.
    { files: ["test/**"], rules: { "typescript/restrict-template-expressions": "off" } },
    { files: RECURSIVE, rules: { "import/no-cycle": "off" } },
  ],
};
