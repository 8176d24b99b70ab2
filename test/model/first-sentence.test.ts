import { expect, test } from "vitest";
import { firstSentence } from "../../src/model/first-sentence.ts";
import { parse, show } from "../support/comment.ts";

test.for([
  ["One. Two.", "One."],
  ["Is it? Yes.", "Is it?"],
  ["Stop!\nNow.", "Stop!"],
  ["第一句。第二句。", "第一句。"],
  ['Say "hi." Then go.', 'Say "hi."'],
  ["One\n\nTwo", "One"],
  ["One<p>Two", "One"],
  ["One<ul><li>two", "One"],
  ["One\n- two", "One"],
  ["One\n```\ntwo\n```", "One"],
  ["One.<br>Two.", "One."],
  ["One **two.** Three.", "One strong[two.]"],
  ["# Title\n![badge](a.png)\n\nOne. Two.", "One."],
  ["Has `a. B` and {@link C d. E} in it. Two.", "Has code[a. B] and link[C|d. E] in it."],
  ["One (a. B) two. Three.", "One (a. B) two."],
  ["One (open. Two.", "One (open."],
  ["Is in [0, 1). Two.", "Is in [0, 1)."],
  ["Uses e.g. A, i.e. B vs. C 1.5 times. Two.", "Uses e.g. A, i.e. B vs. C 1.5 times."],
  ["Ranks 1 . . . 9 only. Two.", "Ranks 1 . . . 9 only."],
  ["Reads a, b etc. from U.S. banks. Two.", "Reads a, b etc. from U.S. banks."],
  ["Is a ? b : c. Two.", "Is a ? b : c."],
  ["Reads it. .env is next.", "Reads it."],
  ["Acme Inc.<!-- --> Ltd. Two.", "Acme Inc. Ltd."],
  ["word ".repeat(200), `${"word ".repeat(120).trim()}…`],
])("%j", ([text, expected]) => expect(show(firstSentence(parse(text).body))).toBe(expected));
