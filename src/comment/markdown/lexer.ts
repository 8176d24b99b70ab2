/**
 * Sets up marked's lexer for comments, and keeps it within the limits.
 * @module
 */
import { Lexer, Marked, type MarkedExtension, type Token, type TokensList } from "marked";
import { checkDepth, PastLimit } from "../past-limit.ts";
import { inlineRulesFor } from "./ascii-rules.ts";
import { Budget } from "./budget.ts";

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

const WITH_INDENTED_CODE = new Marked(COMMENT_SYNTAX);
const WITHOUT_INDENTED_CODE = new Marked(COMMENT_SYNTAX, { tokenizer: { code: () => undefined } });

export function lex(text: string, { indentedCode }: { indentedCode: boolean }): Token[] {
  const { defaults } = indentedCode ? WITH_INDENTED_CODE : WITHOUT_INDENTED_CODE;
  try {
    return new BoundedLexer(defaults).lex(text);
  } catch (error) {
    // The engine's regular expressions have a stack of their own, which a very long block can exhaust.
    throw error instanceof RangeError ? new PastLimit("a block of Markdown is too long") : error;
  }
}

/** marked calls these methods again for the content of each element, so they see all nesting and all repeated work. */
class BoundedLexer extends Lexer {
  readonly #budget = new Budget();
  #depth = 0;
  hasUnderline = false;

  override lex(text: string): TokensList {
    this.hasUnderline = UNDERLINE.test(text);
    return super.lex(text);
  }

  override blockTokens(source: string, tokens?: Token[], isContinued?: boolean): TokensList {
    this.#budget.chargeBlocks(source);
    return this.#nested(() => super.blockTokens(source, tokens, isContinued) as TokensList);
  }

  override inlineTokens(source: string, tokens?: Token[]): Token[] {
    this.#budget.chargeParagraph(source);
    if (this.#depth === 0) this.tokenizer.rules.inline = inlineRulesFor(source);
    return this.#nested(() => super.inlineTokens(source, tokens));
  }

  /** Queues the text of a paragraph, a heading or a cell. */
  override inline(source: string, tokens?: Token[]): Token[] {
    const previous = this.state.lastToken;
    if (source === "") this.#budget.chargeEmptyCell();
    // marked copies a whole paragraph each time that it adds a line to it.
    else if (isParagraph(previous)) this.#budget.chargeRereading(previous!.raw.length);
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
