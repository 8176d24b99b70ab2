import { join } from "node:path";
import { expect, test } from "vitest";
import { folder, readFiles, writeFiles } from "../support/folder.ts";
import { generate } from "../support/generate.ts";
import { document } from "../support/document.ts";

const SHOP = {
  "package.json": { name: "shop", version: "1.0.0", exports: "./src/index.ts" },
  "src/index.ts": `
    export interface CartOptions { /** The most items. */ most: number; /** The owner. */ owner?: string }
    /** Holds items. */
    export class Cart {
      /** Fills it. @param options.owner who fills it */
      fill(options: CartOptions): Cart { return this; }
      /** Adds some. */
      add(name: string): void;
      add(name: string, count: number): void;
      /** Adds a cart's. */
      add(other: Cart): void;
      add() {}
      total$ = 1;
      total = 1;
    }
    /** Pays. @category Money @deprecated Use a card. */
    export function pay(): Receipt { return {}; }
    interface Receipt {}`,
};

async function written(doclet, files = SHOP, options = {}) {
  const cwd = folder(files);
  const outDir = join(cwd, options.outDir ?? "site/src/content/docs/ref/api");
  const result = await generate({ cwd, doclet: [doclet], ...options, outDir });
  expect(result.diagnostics).toEqual([]);
  return { ...result, cwd, output: readFiles(outDir) };
}

test("VitePress gets a page for each declaration, and the sidebar's tree from the docs root", async () => {
  const { output, notes } = await written(
    "vitepress",
    { ...SHOP, "site/.vitepress/config.js": "" },
    { outDir: "site/ref/api" },
  );
  expect(notes).toBeUndefined();
  const lines = (items, indent = "") =>
    items.flatMap(({ text, link = "", items: below = [] }) => [
      `${indent}${text} ${link}`.trimEnd(),
      ...lines(below, `${indent}  `),
    ]);
  expect(lines(JSON.parse(output["sidebar.json"]))).toMatchInlineSnapshot(`
    [
      "Overview /ref/api/",
      "Money",
      "  <s>pay</s> /ref/api/pay",
      "Classes",
      "  Cart /ref/api/Cart",
      "Interfaces",
      "  CartOptions /ref/api/CartOptions",
    ]
  `);
  expect(output["Cart.md"]).toMatchInlineSnapshot(`
    "---
    title: "Cart"
    description: "Holds items."
    outline: [2,3]
    editLink: false
    ---

    # Cart {#page-title}

    \`\`\`ts
    class Cart
    \`\`\`

    **Import:** \`import { Cart } from "shop"\`

    Holds items.

    ## Properties {#section-properties}

    | Property | Description |
    | --- | --- |
    | [\`total\`](#total) |  |
    | [\`total$\`](#total-dollar) |  |

    ### total {#total}

    \`\`\`ts
    total: number = 1
    \`\`\`

    ### total\\$ {#total-dollar}

    \`\`\`ts
    total$: number = 1
    \`\`\`

    ## Methods {#section-methods}

    | Method | Description |
    | --- | --- |
    | [\`add\`](#add) | Adds some. |
    | [\`fill\`](#fill) | Fills it. |

    ### add {#add}

    #### add(name, …) {#add-name}

    \`\`\`ts
    add(name: string): void
    add(name: string, count: number): void
    \`\`\`

    Adds some.

    #### add(other) {#add-other}

    \`\`\`ts
    add(other: Cart): void
    \`\`\`

    Adds a cart's.

    ### fill {#fill}

    \`\`\`ts
    fill(options: CartOptions): Cart
    \`\`\`

    Fills it.

    **Parameters:**

    - \`options\` ([\`CartOptions\`](./CartOptions.md))
      - \`owner\` (\`string\`, optional) – who fills it
    "
  `);
  expect(output["pay.md"]).toContain("::: warning Deprecated\nUse a card.\n:::");
  expect(output["llms.txt"]).toContain("- [Cart](Cart): Holds items.");
});

test("Docusaurus and Starlight get the tree as folders, and a category does not change a URL", async () => {
  const { output } = await written("docusaurus");
  expect(
    Object.keys(output)
      .filter((path) => /\.md$|_category_/.test(path))
      .sort(),
  ).toMatchInlineSnapshot(`
    [
      "Classes/Cart.md",
      "Classes/_category_.json",
      "Interfaces/CartOptions.md",
      "Interfaces/_category_.json",
      "Money/_category_.json",
      "Money/pay.md",
      "index.md",
      "unlisted/Receipt.md",
    ]
  `);
  expect(output["Money/pay.md"]).toMatch(/\nslug: "\.\.\/pay"\nsidebar_label: "pay \(deprecated\)"\n/);
  expect(output["unlisted/Receipt.md"]).toContain("\nunlisted: true\n");

  const starlight = (await written("starlight")).output;
  expect(starlight["Money/pay.md"]).toContain('\nslug: "ref/api/pay"\n');
  expect(starlight["Money/pay.md"]).toContain("[`Receipt`](../Receipt/)");
  expect(starlight["Money/pay.md"]).not.toMatch(/^# /m);
});

test("a wiki is flat, and a monorepo has its packages, guides and changes in the sidebar", async () => {
  const member = (name) => ({
    [`${name}/package.json`]: {
      name: `@farm/${name}`,
      version: "1.0.0",
      exports: { ".": "./a.ts", "./more": "./b.ts" },
    },
    [`${name}/a.ts`]: "export const a = 1;",
    [`${name}/b.ts`]: 'export { a } from "./a.ts"; export const b = 1;',
  });
  const cwd = folder({
    "package.json": { workspaces: ["*"] },
    ...member("cow"),
    ...member("hen"),
    "notes/use.md": "# Using it",
  });
  await generate({ cwd, doclet: ["json"], outDir: "old" });
  const { diagnostics } = await generate({
    cwd,
    doclet: ["github-wiki"],
    outDir: "wiki",
    guides: ["notes"],
    compare: "old/api.json",
  });
  expect(diagnostics).toEqual([]);
  const output = readFiles(join(cwd, "wiki"));
  expect(output["_Sidebar.md"]).toMatchInlineSnapshot(`
    "[Overview](Home)

    - Guides
      - [Using it](guides.use)
    - [@farm/cow](@farm.cow)
      - [@farm/cow](@farm.cow.cow)
        - [a](@farm.cow.cow.a)
      - [@farm/cow/more](@farm.cow.more)
        - [a](@farm.cow.cow.a)
        - [b](@farm.cow.more.b)
    - [@farm/hen](@farm.hen)
      - [@farm/hen](@farm.hen.hen)
        - [a](@farm.hen.hen.a)
      - [@farm/hen/more](@farm.hen.more)
        - [a](@farm.hen.hen.a)
        - [b](@farm.hen.more.b)
    - [Changes](changes)
    "
  `);
  const targets = Object.values(output).flatMap((text) =>
    Array.from(text.matchAll(/\]\(([^#)]+)/g), ([, url]) => url),
  );
  expect(targets.filter((url) => !(`${url}.md` in output) && !(url in output))).toEqual([]);
});

test.each([
  [
    "vitepress",
    ":::: details More\n::: info Heed\nThis.\n:::\n::::",
    "[next](../guide/next.md#top)",
    "<sup>[1](#footnote-",
  ],
  ["docusaurus", ":::info[Heed]\nThis.\n:::", "[next](../../guide/next.md#top)", "[^footnote-"],
  ["starlight", ":::note[Heed]\nThis.\n:::", "[next](../../guide/then/#top)", "[^footnote-"],
  ["github-wiki", "> [!NOTE]\n> **Heed**\n>\n> This.", "[next](next#top)", "<sup>[1](#footnote-"],
])("what authors write survives in %s", async (doclet, ...expected) => {
  const comment = [
    "Walks.[^a] See [next](../site/guide/next.md#top).",
    ":::: details More\n:::info[Heed]\nThis.\n:::\n::::",
    '```js title="a b.js" {1,3} live no-check\nwalk();\n```',
    "```js [<b>{{ a }}</b>]\nrun();\n```",
    "[^a]: Slowly.",
  ].join("\n\n");
  const { output } = await written(
    doclet,
    {
      "src/a.ts": `/**\n${comment}\n*/ export function walk() {} export class B {}`,
      "site/guide/next.md": "---\nslug: guide/then\n---",
    },
    { inputs: ["src"], outDir: "site/api", docsRoot: "site" },
  );
  const [, page] = Object.entries(output).find(([path]) => path.endsWith("walk.md"));
  for (const text of [...expected, '```js title="a b.js" {1,3}\n', "```js\nrun();"])
    expect(page).toContain(text);
  expect(Object.keys(output).filter((path) => path.includes("next"))).toEqual([]);
});

test("a ::: block is a callout in the HTML site, and one that is not closed is text", async () => {
  const { site } = await document(
    "/**\n * Lifts.\n * ::: danger Heavy\n * Bend your <b>knees</b>.\n * :::\n *\n * ::: tip open\n */ export class Crane {}",
  );
  expect(site.pages["a/Crane.html"].html).toContain(
    '<div class="alert alert-caution" role="note"><p><strong>Heavy</strong></p>',
  );
  expect(site.pages["a/Crane.html"].text).toContain("Bend your knees. ::: tip open");
});

test("a new declaration rewrites only its own page and those that list it", async () => {
  const { cwd, output } = await written("starlight");
  writeFiles(cwd, { "src/index.ts": `${SHOP["src/index.ts"]}\nexport class Basket {}` });
  const outDir = join(cwd, "site/src/content/docs/ref/api");
  await generate({ cwd, doclet: ["starlight"], outDir });
  const changed = Object.entries(readFiles(outDir)).filter(
    ([path, text]) => path.endsWith(".md") && text !== output[path],
  );
  expect(changed.map(([path]) => path).sort()).toEqual(["Classes/Basket.md", "index.md"]);
});

test("a docs root that is not found is said, and one that does not hold the output is refused", async () => {
  expect((await written("vitepress")).notes).toEqual([expect.stringContaining("give --docs-root")]);
  expect((await generate({ cwd: folder(SHOP), doclet: ["vitepress"], docsRoot: "elsewhere" })).exitCode).toBe(
    2,
  );
});
