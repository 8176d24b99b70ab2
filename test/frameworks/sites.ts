const page = (title) => `---\ntitle: ${title}\n---\n\n## First steps\n\nWelcome.\n`;

/** A site of each framework, set up as the manual says. `statics` is the folder whose files it publishes as they are. */
export const SITES = {
  vitepress: {
    packages: { vitepress: "1.6.4" },
    build: ["vitepress", "build", "docs"],
    docs: "docs",
    statics: "docs/public",
    built: "docs/.vitepress/dist",
    files: {
      "docs/.vitepress/config.mjs": `
        import awkward from "../awkward/sidebar.json";
        import sample from "../sample/api/sidebar.json";
        export default { base: "/repo/", themeConfig: { sidebar: { "/sample/api/": sample, "/awkward/": awkward } } };`,
    },
  },
  docusaurus: {
    packages: {
      "@docusaurus/core": "3.10.2",
      "@docusaurus/faster": "3.10.2",
      "@docusaurus/preset-classic": "3.10.2",
      react: "19",
      "react-dom": "19",
    },
    build: ["docusaurus", "build"],
    docs: "docs",
    statics: "static",
    built: "build",
    files: {
      "docusaurus.config.js": `module.exports = {
        title: "Site", url: "https://example.org", baseUrl: "/repo/", onBrokenAnchors: "throw", onDuplicateRoutes: "throw",
        future: { faster: true, v4: true }, presets: [["classic", { docs: { routeBasePath: "/" }, blog: false }]] };`,
    },
  },
  starlight: {
    packages: { astro: "5.18.2", "@astrojs/starlight": "0.37.7" },
    build: ["astro", "build"],
    docs: "src/content/docs",
    statics: "public",
    built: "dist",
    files: {
      "astro.config.mjs": `
        import starlight from "@astrojs/starlight";
        import { defineConfig, passthroughImageService } from "astro/config";
        const sidebar = ["sample/api", "awkward"].map((directory) => ({ label: directory, autogenerate: { directory, collapsed: true } }));
        export default defineConfig({ base: "/repo", image: { service: passthroughImageService() },
          integrations: [starlight({ title: "Site", pagefind: false, sidebar })] });`,
      "src/content.config.mjs": `
        import { docsLoader } from "@astrojs/starlight/loaders";
        import { docsSchema } from "@astrojs/starlight/schema";
        import { defineCollection } from "astro:content";
        export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };`,
    },
  },
};

export const OWN_PAGES = { "index.md": page("Home"), "guide/Start.md": page("Start") };

/** What authors write for their framework, and names that anchors and files must tell apart. */
export const authored = (docs, absolute) => `
/**
 * Holds a </script> and a "List<T>", at {{ 1 + 1 }}. A note.[^a]
 *
 * See [the start](../../${docs}/guide/Start.md#first-steps) and [the top](${absolute}).
 *
 * ::: tip Mind {{ 2 + 2 }} <Badge>
 * Inside a tip.
 *
 * - An item.
 *   > [!WARNING]
 *   > Inside a list.
 * :::
 *
 * \`\`\`ts title="store.ts" {2}
 * const a = 1;
 * const b = "{{ 3 + 3 }}";
 * \`\`\`
 *
 * ## value
 *
 * [^a]: Word
 */
export class Store {
  /** The stream. */
  value$ = 1;
  /** The value, unlike {@link value$ its stream}, {@link _value the hidden one} and {@link Store.Value the type}. */
  value = 1;
  _value = 1;
  __proto = 1;
  /** @deprecated Use {@link value}. */
  old(options: StoreOptions, all: Map<string, Store>): Store | "none" { return this; }
}
export namespace Store { export type Value = number; export const json = 1; }
export interface StoreOptions { /** How many. */ size: number }
/** @deprecated */
export function store(): Hidden { return {}; }
interface Hidden {}
export type index = 1;
export const index = 1;
`;
