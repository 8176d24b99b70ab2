import { createRequire } from "node:module";
import type { HLJSApi, LanguageFn } from "highlight.js";
import type { CodeBlock } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";
import { escapeHtml } from "../../support/html.ts";
import { LIMITS } from "../../support/limits.ts";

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

/** A very long line, or a very long run of white space. */
const LONG_RUN = /^.{1000}|(?<!\s)\s{1000}/m;
/** At each of these, the TypeScript grammar searches the rest of the code for a closing JSX tag. */
const TAG_START = /(?<![\w$])<[\w.:-]/g;

/** Whether a grammar would take time that grows faster than the code does. Such code is data, or generated. */
function isCostly(code: string): boolean {
  if (code.length < 1000) return false;
  if (code.length > LIMITS.highlight || LONG_RUN.test(code)) return true;
  return (code.match(TAG_START)?.length ?? 0) > LIMITS.highlightedTags;
}

/** Highlights code, loading the library and each grammar when first needed. */
export class Highlighter {
  #library: HLJSApi | undefined;
  readonly #missing = new Set<string>();
  #results = new Map<string, string>();
  /** What was highlighted before this build, by grammar and code. */
  #earlierResults = new Map<string, string>();

  /** Returns code as HTML. Results are cached, and those of the previous build are reused in watch mode. */
  highlight(code: string, language: string): string {
    const grammar = GRAMMARS.get(language) ?? language;
    const key = `${grammar}\n${code}`;
    return cached(this.#results, key, () => this.#earlierResults.get(key) ?? this.#render(code, grammar));
  }

  /**
   * Highlights a block of code. One that names no language may be a drawing or output, so it is read as TypeScript
   * only if it looks like code.
   */
  block(block: CodeBlock): string {
    const language =
      block.language ??
      (/[;{]$|=>|\w\(.*\)|^(?:import|const|let) /m.test(block.text.slice(0, 500)) ? "ts" : "");
    return this.highlight(block.text, language);
  }

  /** Forgets the code that the last build did not show. */
  startBuild(): void {
    [this.#earlierResults, this.#results] = [this.#results, new Map()];
  }

  #render(code: string, grammar: string): string {
    if (isCostly(code) || !this.#has(grammar)) return escapeHtml(code);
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
