import { createRequire } from "node:module";
import type { HLJSApi, LanguageFn } from "highlight.js";
import { escapeHtml } from "../../model/escape.ts";
import { LIMITS } from "../../model/limits.ts";

const load = createRequire(import.meta.url);

/** The usual names of languages, and the grammar for each. JavaScript is read as TypeScript, which saves loading both. */
const GRAMMARS = new Map(
  Object.entries({
    typescript: "ts tsx mts cts js jsx mjs cjs javascript",
    bash: "sh zsh shell console",
    json: "jsonc json5",
    xml: "html svg vue",
    yaml: "yml",
    markdown: "md",
    python: "py",
    ini: "toml",
    rust: "rs",
  }).flatMap(([grammar, aliases]) => aliases.split(" ").map((alias) => [alias, grammar] as const)),
);

/** The grammars take time that grows faster than a line does, and such a line is data rather than code. */
const LONG_LINE = /^.{1000}/m;

/** Highlights code, loading the library and each grammar when first needed. */
export class Highlighter {
  #library: HLJSApi | undefined;
  readonly #missing = new Set<string>();

  highlight(code: string, language: string): string {
    const grammar = GRAMMARS.get(language) ?? language;
    if (code.length > LIMITS.highlight || LONG_LINE.test(code) || !this.#has(grammar))
      return escapeHtml(code);
    return this.#library!.highlight(code, { language: grammar, ignoreIllegals: true }).value;
  }

  #has(grammar: string): boolean {
    if (!/^[a-z\d-]+$/.test(grammar) || this.#missing.has(grammar)) return false;
    if (!this.#library) {
      this.#library = (load("highlight.js/lib/core") as HLJSApi).newInstance();
      this.#library.configure({ classPrefix: "hl-" });
    }
    if (this.#library.listLanguages().includes(grammar)) return true;
    try {
      this.#library.registerLanguage(grammar, load(`highlight.js/lib/languages/${grammar}`) as LanguageFn);
      return true;
    } catch {
      this.#missing.add(grammar);
      return false;
    }
  }
}
