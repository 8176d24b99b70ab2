import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { manualTables } from "../../src/options/help.ts";
import { REPOSITORY } from "../support/folder.ts";

test("the manual ends with the tables of the options", async () => {
  const file = join(REPOSITORY, "docs/options.md");
  const [prose] = /^.*-->\n\n/s.exec(readFileSync(file, "utf8"));
  const formatter = [join(REPOSITORY, "node_modules/oxfmt/bin/oxfmt"), "--stdin-filepath", file];
  const input = prose + manualTables();
  const formatted = execFileSync(process.execPath, formatter, { cwd: REPOSITORY, input, encoding: "utf8" });
  await expect(formatted).toMatchFileSnapshot(file);
});
