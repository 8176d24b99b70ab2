import { LIMITS } from "../support/limits.ts";
import { HEADING_TAG, isAlert, isBlock, plainText } from "./rich-text.ts";
import type { Markup, Piece, Text } from "./text.ts";

const ABBREVIATION = /(?:^|[\s(])(?:e\.g|i\.e|vs|cf|viz|a\.k\.a|approx|incl|resp|Dr|Mr|Mrs|Ms|Prof|Fig)$/i;
/** Inside these, a full stop is not the end of the sentence. */
const UNBROKEN = new Set(["code", "a", "kbd", "samp", "var", "abbr", "span"]);

/** The first sentence of some text, as inline text without images. */
export function firstSentence(text: Text): Text {
  const block = firstBlock(text);
  const progress = { depth: 0, length: 0, ended: false, countsBrackets: true };
  let sentence = cut(block, progress, true);
  // If a bracket is never closed, cut again without regard to brackets.
  if (progress.depth > 0)
    sentence = cut(block, { depth: 0, length: 0, ended: false, countsBrackets: false }, true);
  const [first, last] = [0, sentence.length - 1];
  if (typeof sentence[first] === "string") sentence[first] = sentence[first].trimStart();
  if (typeof sentence[last] === "string") sentence[last] = sentence[last].trimEnd();
  return sentence.filter((piece) => piece !== "");
}

/** The first run of prose. A README opens with headings and badges, which say nothing of it. */
export function firstBlock(text: Text): Text {
  let heading: Text | undefined;
  let run: Text = [];
  const hasWords = (pieces: Text): boolean => plainText(pieces).trim() !== "";
  for (const piece of text) {
    if (!isBlock(piece)) run.push(piece);
    else if (hasWords(run)) return run;
    else if (
      typeof piece === "object" &&
      piece.kind === "markup" &&
      piece.tag !== "table" &&
      piece.tag !== "pre" &&
      piece.role !== "footnotes" &&
      piece.container !== "details" &&
      !isAlert(piece.role)
    ) {
      run = [];
      const inner = firstBlock(piece.children);
      if (HEADING_TAG.test(piece.tag)) heading ??= inner;
      else if (hasWords(inner)) return inner;
    }
  }
  return hasWords(run) ? run : (heading ?? []);
}

/** A task's box and a footnote's number mean nothing away from their text. */
function isSign(piece: Piece): boolean {
  const role = typeof piece === "object" && piece.kind === "markup" && piece.role;
  return role === "footnote-mark" || role === "checked" || role === "unchecked";
}

interface Progress {
  /** How many brackets are open. */
  depth: number;
  length: number;
  ended: boolean;
  countsBrackets: boolean;
}

function cut(text: Text, progress: Progress, isOutermost: boolean): Text {
  const kept: Text = [];
  for (const [index, piece] of text.entries()) {
    if (progress.ended) break;
    if (isSign(piece)) continue;
    const next = text[index + 1];
    const endsLine =
      typeof next === "object" ? next.kind === "markup" && (next.tag === "br" || isSign(next)) : !isOutermost;
    if (typeof piece === "string") kept.push(cutWords(piece, progress, endsLine));
    else if (piece.kind !== "markup" || UNBROKEN.has(piece.tag))
      kept.push(piece.kind === "markup" ? withoutImages(piece) : piece);
    else if (piece.tag === "br") kept.push(" ");
    else if (piece.tag !== "img") kept.push({ ...piece, children: cut(piece.children, progress, false) });
  }
  return kept.filter(
    (piece) => typeof piece === "string" || piece.kind !== "markup" || piece.children.length > 0,
  );
}

function withoutImages(markup: Markup): Markup {
  return {
    ...markup,
    children: markup.children.filter(
      (child) => typeof child === "string" || child.kind !== "markup" || child.tag !== "img",
    ),
  };
}

function cutWords(words: string, progress: Progress, endsLine: boolean): string {
  const room = Math.max(0, LIMITS.summary - progress.length);
  for (const { 0: sign, index } of words
    .slice(0, room)
    .matchAll(/[([（「『]|[)\]）」』]|[。｡．！？؟।]+[”’]?|[.?!]+["'”’]?/g)) {
    const end = index + sign.length;
    if ("([（「『".includes(sign)) progress.depth += Number(progress.countsBrackets);
    else if (")]）」』".includes(sign)) progress.depth = Math.max(0, progress.depth - 1);
    else if (progress.depth === 0 && (!/^[.?!]/.test(sign) || isEnd(words, index, end, endsLine))) {
      progress.ended = true;
      return words.slice(0, end);
    }
  }
  progress.length += words.length;
  progress.ended = words.length > room;
  return progress.ended ? `${words.slice(0, room).replace(/\s\S{0,30}$|[\uD800-\uDBFF]$/, "")}…` : words;
}

function isEnd(words: string, start: number, end: number, endsLine: boolean): boolean {
  if (end === words.length ? !endsLine : !/[ \t\n]/.test(words[end]!)) return false;
  const [before, after] = [words.slice(Math.max(0, start - 10), start), words.slice(end, end + 3)];
  const goesOn = /^\s+\p{Ll}/u.test(after);
  // A lone sign is an operator, as in "a ? b : c".
  if (words[start] !== ".") return !(goesOn && before.endsWith(" "));
  const isEllipsis = words.startsWith("..", start) || /^ \.(?!\w)/.test(after) || before.endsWith(". ");
  return !(isEllipsis || ABBREVIATION.test(before) || (goesOn && /\b(?:etc|[A-Z]\.[A-Z])$/.test(before)));
}
