/**
 * Sets up marked's lexer for comments, and keeps it within the limits.
 * @module
 */
import { createRequire } from "node:module";
import { Lexer, Marked, type MarkedExtension, type MarkedOptions, type Token, type TokensList } from "marked";
import { cached } from "../../support/collections.ts";
import { checkDepth, PastLimit } from "../past-limit.ts";
import { inlineRulesFor } from "./ascii-rules.ts";
import { Budget } from "./budget.ts";
import { CONTAINER_SYNTAX, mayHoldContainer } from "./containers.ts";
import { FOOTNOTE_SYNTAX, footnoteLabels } from "./footnotes.ts";

/** Matches up to the next sign that may start markup. An underscore within a word starts none. */
const TEXT = /^(?:`+|~+| +|[^])[^]*?(?=[\\<[`*~]|!\[|(?<![a-zA-Z\d])_|(?<! ) {2,}\n|$)/;
const UNDERLINE = /^[ \t>]*[=-]+[ \t]*$/m;

// A tokenizer returns `undefined` to match nothing, and `false` to leave the decision to marked's own.
const COMMENT_SYNTAX: MarkedExtension = {
  tokenizer: {
    // HTML reaches the lexer as markers, and bare addresses are linked later, together with those in HTML.
    html: () => undefined,
    tag: () => undefined,
    url: () => undefined,
    // A label that starts with a caret is a footnote's, or else text.
    def: (source) => (/^ {0,3}\[\^/.test(source) ? undefined : false),
    // A single tilde means "about", or is part of a reference such as `Class~Type`.
    del: (source) => (source.startsWith("~~") ? false : undefined),
    // marked's own rule looks ahead for an e-mail address at every sign, which takes quadratic time.
    inlineText(source) {
      const [raw] = TEXT.exec(source)!;
      return { type: "text", raw, text: raw };
    },
    // The last three rules are slow to compile, so they are tried only where they can match.
    emStrong: (source) => (/^[*_]/.test(source) ? false : undefined),
    blockquote: (source) => (/^ {0,3}>/.test(source) ? false : undefined),
    lheading() {
      const { hasUnderline, state } = this.lexer as BoundedLexer;
      // The search for an underline from a paragraph's first line has already covered its later lines.
      return hasUnderline && !isParagraph(state.lastToken) ? false : undefined;
    },
  },
};

const NO_INDENTED_CODE: MarkedExtension = { tokenizer: { code: () => undefined } };

/** Matches a sign of emphasis beside Chinese, Japanese or Korean text, which has no spaces to set it off. */
const CJK = String.raw`[\u2e80-\ud7ff\uf900-\ufaff\ufe30-\ufe6f\uff00-\uffef]`;
const CJK_EMPHASIS = new RegExp(`[*_~]${CJK}|${CJK}[*_~]`);

const DIALECTS = new Map<string, MarkedOptions>();

/** An extension slows every text that it is applied to, so each text gets only those that it needs. */
function dialect(needs: {
  indentedCode: boolean;
  cjk: boolean;
  footnotes: boolean;
  containers: boolean;
}): MarkedOptions {
  return cached(DIALECTS, Object.values(needs).join(), () => {
    const marked = new Marked();
    // The last extension is asked first, so the guards of `COMMENT_SYNTAX` hold for this one too.
    if (needs.cjk) {
      const library = createRequire(import.meta.url)(
        "marked-cjk-friendly",
      ) as typeof import("marked-cjk-friendly");
      marked.use(library.default());
    }
    marked.use(COMMENT_SYNTAX);
    if (needs.footnotes) marked.use(FOOTNOTE_SYNTAX);
    if (needs.containers) marked.use(CONTAINER_SYNTAX);
    if (!needs.indentedCode) marked.use(NO_INDENTED_CODE);
    return marked.defaults;
  });
}

/** `links` holds the definitions of links that stand outside the text. */
export function lex(text: string, indentedCode: boolean, links: TokensList["links"]): Token[] {
  const footnotes = footnoteLabels(text);
  const lexer = new BoundedLexer(
    dialect({
      indentedCode,
      cjk: CJK_EMPHASIS.test(text),
      footnotes: footnotes.size > 0,
      containers: mayHoldContainer(text),
    }),
  );
  lexer.footnotes = footnotes;
  lexer.tokens.links = Object.create(links) as typeof links;
  try {
    return lexer.lex(text);
  } catch (error) {
    // The engine's regular expressions have a stack of their own, which a very long block can exhaust.
    throw error instanceof RangeError ? new PastLimit("a block of Markdown is too long") : error;
  }
}

/** marked calls these methods again for the content of each element, so they see all nesting and all repeated work. */
class BoundedLexer extends Lexer {
  readonly budget = new Budget();
  #depth = 0;
  hasUnderline = false;
  footnotes: ReadonlySet<string> = new Set();

  override lex(text: string): TokensList {
    this.hasUnderline = UNDERLINE.test(text);
    return super.lex(text);
  }

  override blockTokens(source: string, tokens?: Token[], isContinued?: boolean): TokensList {
    this.budget.chargeBlocks(source);
    return this.#nested(() => super.blockTokens(source, tokens, isContinued) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    this.budget.chargeParagraph(source);
    if (this.#depth === 0) this.tokenizer.rules.inline = inlineRulesFor(source);
    return this.#nested(() => super.inlineTokens(source, tokens));
  }

  /** Queues the text of a paragraph, a heading or a cell. */
  override inline(source: string, tokens?: Token[]): Token[] {
    const previous = this.state.lastToken;
    if (source === "") this.budget.chargeEmptyCell();
    // marked copies a whole paragraph each time that it adds a line to it.
    else if (isParagraph(previous)) this.budget.chargeRereading(previous!.raw.length);
    return super.inline(source, tokens);
  }

  #nested<T>(read: () => T): T {
    checkDepth(this.#depth++);
    const result = read();
    this.#depth--;
    return result;
  }
}

/** In a list item, marked calls a paragraph `text`. */
function isParagraph(token: Token | undefined): boolean {
  return token?.type === "paragraph" || token?.type === "text";
}
