import { expect, test } from "vitest";
import { isSafeUrl } from "../../../src/doclets/shared/links.ts";

test.each([
  "HTTPS://example.org",
  "mailto:a@example.org",
  "data:image/png;base64,",
  "a.html",
  "a/b:c",
  "#a:b",
  "?a:b",
])("%j is safe to link to", (url) => expect(isSafeUrl(url)).toBe(true));

test.each(["javascript:run()", " javascript:run()", "java\nscript:run()//", "data:text/html,", ":a"])(
  "%j is not",
  (url) => expect(isSafeUrl(url)).toBe(false),
);
