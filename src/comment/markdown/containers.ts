/**
 * The blocks of docs frameworks: `::: tip Title` or `:::note[Title]`, up to a line of colons.
 * @module
 */
import type { Lexer, MarkedExtension, Token } from "marked";
import type { Budget } from "./budget.ts";

export interface ContainerToken {
  type: "container";
  raw: string;
  name: string;
  title: Token[];
  tokens: Token[];
}

const OPENING = /^ {0,3}:{3,}[ \t]*([a-z][\w-]*)(?:\[(.*)\].*|[ \t]+(.*)|\{.*)?$/i;
const CLOSING = /^ {0,3}:{3,}[ \t]*$/;
const FENCE = /^\s*(`{3,}|~{3,})/;

export function mayHoldContainer(text: string): boolean {
  return text.includes(":::");
}

/** The index of the line that closes the block which the first line opens. One that is never closed is text. */
function closingLine(lines: readonly string[]): number {
  let depth = 0;
  let fence: string | undefined;
  return lines.findIndex((line) => {
    const ticks = FENCE.exec(line)?.[1];
    if (fence) {
      if (ticks?.startsWith(fence)) fence = undefined;
    } else if (ticks) fence = ticks;
    else if (OPENING.test(line)) depth++;
    else if (CLOSING.test(line)) return --depth === 0;
    return false;
  });
}

export const CONTAINER_SYNTAX: MarkedExtension = {
  extensions: [
    {
      name: "container",
      level: "block",
      // A block may follow a paragraph without a blank line.
      start(source) {
        const found = /\n\n|\n(?= {0,3}:{3,}[ \t]*[a-z])/i.exec(source);
        return found?.[0] === "\n" ? found.index + 1 : undefined;
      },
      tokenizer(source): ContainerToken | undefined {
        const [, name, bracketed, plain] = /^ {0,3}:::/.test(source)
          ? (OPENING.exec(source.split("\n", 1)[0]!) ?? [])
          : [];
        if (name === undefined) return undefined;
        (this.lexer as Lexer & { budget: Budget }).budget.chargeBlocks(source);
        const lines = source.split("\n");
        const end = closingLine(lines);
        if (end < 0) return undefined;
        const wasAtTop = this.lexer.state.top;
        this.lexer.state.top = true;
        const tokens = this.lexer.blockTokens(lines.slice(1, end).join("\n"), []);
        this.lexer.state.top = wasAtTop;
        const title = (bracketed ?? plain ?? "").trim();
        return {
          type: "container",
          raw: lines.slice(0, end + 1).join("\n"),
          name: name.toLowerCase(),
          title: title === "" ? [] : this.lexer.inline(title),
          tokens,
        };
      },
    },
  ],
};
