import { expect, test } from "vitest";
import { sourceUrlOf } from "../../../src/sources/packages/repository.ts";
import { document } from "../../support/document.ts";

const GITHUB = "https://github.com/acme/gears/blob/HEAD/";
const BITBUCKET = "https://bitbucket.org/acme/gears/src/HEAD/";

test.each([
  ["acme/gears", `${GITHUB}{path}#L{line}`],
  ["github:acme/gears#next", `${GITHUB}{path}#L{line}`],
  ["git@github.com:acme/gears.git", `${GITHUB}{path}#L{line}`],
  ["git@github.com:42/gears.git", "https://github.com/42/gears/blob/HEAD/{path}#L{line}"],
  [{ url: "git+https://user:secret@github.com/acme/gears.git" }, `${GITHUB}{path}#L{line}`],
  [
    { url: "git://github.com/acme/gears/", directory: "./libs/big cog" },
    `${GITHUB}libs/big%20cog/{path}#L{line}`,
  ],
  ["https://github.com/acme/gears/tree/main/libs/cog", `${GITHUB}libs/cog/{path}#L{line}`],
  ["https://github.com/acme/tree/", "https://github.com/acme/tree/blob/HEAD/{path}#L{line}"],
  ["gitlab:acme/team/gears", "https://gitlab.com/acme/team/gears/-/blob/HEAD/{path}#L{line}"],
  [
    "git+ssh://git@gitlab.example.org:2222/acme/gears.git",
    "https://gitlab.example.org/acme/gears/-/blob/HEAD/{path}#L{line}",
  ],
  [
    "https://gitlab.example.org:8443/acme/gears",
    "https://gitlab.example.org:8443/acme/gears/-/blob/HEAD/{path}#L{line}",
  ],
  ["gitlab:acme/team/src/gears", "https://gitlab.com/acme/team/src/gears/-/blob/HEAD/{path}#L{line}"],
  ["bitbucket:acme/gears", `${BITBUCKET}{path}#lines-{line}`],
  ["https://ann@bitbucket.org/acme/gears.git", `${BITBUCKET}{path}#lines-{line}`],
  ["https://bitbucket.org/acme/gears/src", `${BITBUCKET}{path}#lines-{line}`],
  ["https://bitbucket.org/acme/gears/src/master/", `${BITBUCKET}{path}#lines-{line}`],
  ["https://bitbucket.org/acme/gears/src/4f2a/libs/cog/?at=main", `${BITBUCKET}libs/cog/{path}#lines-{line}`],
  ["https://bitbucket.org/acme/src/src/main", "https://bitbucket.org/acme/src/src/HEAD/{path}#lines-{line}"],
  ["https://git.example.org/acme/gears", undefined],
  [42, undefined],
])("the repository %j", (repository, url) => {
  expect(sourceUrlOf({ directory: "/p", manifest: { repository } }, undefined, { cwd: "/p" })).toBe(url);
});

test.each([
  [undefined, [`${GITHUB}src/big%20cog.ts#L2`]],
  ["https://code.example.org/v1/{path}?line={line}", ["https://code.example.org/v1/src/big%20cog.ts?line=2"]],
  ["", []],
])("a declaration links to its line with the pattern %j", async (sourceUrl, expected) => {
  const files = {
    "package.json": { name: "gears", repository: "acme/gears" },
    "src/big cog.ts": "\nexport class Cog {}",
  };
  const { site } = await document(files, { sourceUrl });
  const links = Object.values(site.pages).flatMap((page) => page.links.map(({ to }) => to));
  expect([...new Set(links.filter((to) => to.includes("cog.ts")))]).toEqual(expected);
});
