import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { OPTIONS } from "../../src/options/table.ts";
import { COMMAND, command, environment, folder, REPOSITORY, writeFiles } from "../support/folder.ts";
import { quickCommand } from "../support/generate.ts";
import { filesLoaded, modulesLoaded } from "../support/loaded.ts";

const CLEAN = { "src/kiln.ts": "/** Fires clay. */\nexport class Kiln {}\n" };
const WARNING = { "src/kiln.ts": "/** Uses {@link Nowhere}. */\nexport class Kiln {}\n" };

describe("--help and --version", () => {
  test("help has every flag and examples, in 80 columns", () => {
    const { status, stdout } = command(folder(), ["--help"]);
    expect(status).toBe(0);
    for (const { flag } of OPTIONS) expect(stdout).toContain(`  ${flag}`);
    expect(stdout).toContain("tsdoc-gen -d docs src");
    const lines = stdout.split("\n");
    expect(lines.length).toBeLessThan(100);
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test("the version is the package's", () => {
    const { version } = JSON.parse(readFileSync(join(REPOSITORY, "package.json"), "utf8"));
    expect(command(folder(), ["--version"])).toMatchObject({
      status: 0,
      stdout: `tsdoc-gen ${version}\n`,
      stderr: "",
    });
  });

  test("neither loads a dependency, as a run does", () => {
    const cwd = folder(CLEAN);
    expect(modulesLoaded(cwd, ["--help"])).toEqual([]);
    expect(modulesLoaded(cwd, ["--version"])).toEqual([]);
    const loaded = filesLoaded(cwd, ["src"]);
    for (const part of ["node_modules/typescript/", "dist/chunks/client.js", "dist/templates.cjs"])
      expect(loaded).toContain(part);
    for (const flag of ["--help", "--version"])
      expect(filesLoaded(cwd, [flag])).not.toMatch(/dist\/(?:chunks\/client|templates)/);
  });
});

describe("exit codes and output", () => {
  test("a clean run prints one line, and writes to docs", () => {
    const cwd = folder(CLEAN);
    const run = command(cwd, ["src"]);
    const pages = readdirSync(join(cwd, "docs"), { recursive: true }).filter((path) =>
      path.endsWith(".html"),
    );
    expect(run).toMatchObject({
      status: 0,
      stderr: "",
      stdout: `Wrote ${pages.length} pages to docs; open docs/index.html\n`,
    });
  });

  test("-quiet leaves only the warning, with its line and a caret", () => {
    const run = command(folder(WARNING), ["-quiet", "src"]);
    expect(run).toMatchObject({ status: 0, stdout: "" });
    expect(run.stderr).toMatch(
      /^src\/kiln\.ts:1:\d+: warning: .*Nowhere.* \[unresolved-link\]\n\/\*\* Uses .*\n +\^\n1 warning\n$/,
    );
  });

  test.each([
    ["a warning under -Werror", WARNING, ["-Werror"], "-Werror makes that a failure"],
    ["a syntax error", { ...CLEAN, "src/bad.ts": "export const = ;" }, [], "[syntax-error]"],
  ])("%s exits with 1, and the pages are written", (_, files, flags, message) => {
    const cwd = folder(files);
    expect(command(cwd, [...flags, "src"])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
    expect(existsSync(join(cwd, "docs/kiln/Kiln.html"))).toBe(true);
  });

  test.each([
    [["-autor", "src"], "unknown flag -autor; did you mean -author?"],
    [["--module-path", "x", "src"], "--module-path is a flag for Java"],
    [["scr"], "there is no file, directory or package scr; did you mean src?"],
    [["@missing"], "no such file"],
    [["-overview", "none.md", "src"], "there is no overview file none.md"],
    [[""], "the path is empty"],
  ])("%j exits with 2, and writes nothing", (args, message) => {
    const cwd = folder(CLEAN);
    const run = command(cwd, args);
    expect(run).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
    expect(run.stderr.trim().split("\n")).toHaveLength(1);
    expect(readdirSync(cwd)).toEqual(["src"]);
  });

  test("a run whose doclet gives no file says so", () => {
    const cwd = folder({ ...CLEAN, "idle.mjs": "export default () => [];" });
    expect(command(cwd, ["-doclet", "idle.mjs"]).stdout).toBe("Wrote nothing: no doclet gave a file.\n");
  });

  test("--force is suggested only where it would help", async () => {
    const adviceFor = async (path) =>
      (await quickCommand(folder({ ...CLEAN, [path]: "Mine" }), ["src"])).stderr;
    expect(await adviceFor("docs/index.html")).toContain("choose another -d, or overwrite with --force");
    expect(await adviceFor("docs/index.html/notes.txt")).toContain("choose another -d [output]");
  });

  test("wrong usage comes as JSON when that is asked for", () => {
    const { status, stdout } = command(folder(), ["--diagnostics", "json", "-autor"]);
    expect([status, JSON.parse(stdout)]).toMatchObject([2, [{ code: "usage", severity: "error" }]]);
  });

  test("an argument file gives flags and inputs", () => {
    const cwd = folder({
      ...CLEAN,
      args: "\ufeff# The site\r\n-d \"my site\"\r\n-windowtitle 'Hot kilns' src\r\n",
    });
    expect(command(cwd, ["@args"]).stdout).toContain("open my site/index.html");
    expect(readFileSync(join(cwd, "my site/index.html"), "utf8")).toContain("Hot kilns");
  });

  test("-verbose times each stage", async () => {
    const { stderr } = await quickCommand(folder(CLEAN), ["-verbose", "src"]);
    expect(stderr.replace(/ +\d+ ms/g, "")).toBe("find\ncompile\nresolve\ncheck\nrender\nwrite\n");
  });
});

describe.runIf(process.platform === "linux")("on a terminal", () => {
  const WAITING_DOCLET = `
    import { existsSync } from "node:fs";
    export default () => {
      while (!existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
      return [{ path: "a.txt", content: "" }];
    };`;

  /** Runs the command under `script`, which gives it a terminal. */
  async function onTerminal(cwd, args, env, onOutput = () => {}) {
    const child = spawn("script", ["-qec", `"$NODE" "$COMMAND" ${args}`, "/dev/null"], {
      cwd,
      env: { ...environment(), NODE: process.execPath, COMMAND, TERM: "xterm", NO_COLOR: "", ...env },
    });
    let output = "";
    child.stdout.setEncoding("utf8").on("data", (text) => onOutput((output += text)));
    await once(child, "close");
    return output;
  }

  test("a long run shows its stage while it is busy, and clears that line", async () => {
    const cwd = folder({ ...CLEAN, "wait.mjs": WAITING_DOCLET });
    const output = await onTerminal(cwd, "-doclet ./wait.mjs src", {}, (text) => {
      if (text.includes("Rendering…")) writeFiles(cwd, { go: "" });
    });
    expect(output.split("\r\u001b[K").at(-1)).toBe("Wrote 1 file to docs; open docs/a.txt\r\n");
  });

  test("warnings have colour, unless NO_COLOR is set", async () => {
    const cwd = folder(WARNING);
    expect(await onTerminal(cwd, "-quiet --check src", {})).toContain("\u001b[33mwarning:");
    const plain = await onTerminal(cwd, "-quiet --check src", { NO_COLOR: "1" });
    expect(plain).toContain("warning:");
    expect(plain).not.toContain("\u001b");
  });
});

test("the closing line names a wiki's front page, and a usage error has none", () => {
  const cwd = folder(CLEAN);
  expect(command(cwd, ["-doclet", "github-wiki", "-d", "wiki", "src"]).stdout).toMatch(
    /open wiki.Home\.md\n$/,
  );
  expect(command(cwd, ["--check", "--check-version", "src"])).toMatchObject({ status: 2, stdout: "" });
});
