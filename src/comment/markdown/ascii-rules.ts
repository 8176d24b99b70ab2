/**
 * marked's rules for emphasis list all of Unicode's punctuation, and compiling them takes a tenth of a small run.
 * Text in ASCII reads the same with rules that list only ASCII's.
 * @module
 */
import { Lexer } from "marked";

type InlineRules = typeof Lexer.rules.inline.gfm;

const UNICODE_RULES = Lexer.rules.inline.gfm;
const ASCII_RULES = Object.fromEntries(
  Object.entries(UNICODE_RULES).map(([name, rule]) => [name, narrowed(rule)]),
) as InlineRules;

/** The two characters of a marker are not punctuation, so they need no Unicode rule either. */
const NOT_ASCII = /[^\t\n -~\uFDD0\uFDD1]/;

export function inlineRulesFor(text: string): InlineRules {
  return NOT_ASCII.test(text) ? UNICODE_RULES : ASCII_RULES;
}

function narrowed(rule: RegExp): RegExp {
  const source = rule.source.replaceAll("\\p{P}\\p{S}", "!-\\/:-@\\[-`\\{-~");
  return source === rule.source ? rule : new RegExp(source, rule.flags);
}
