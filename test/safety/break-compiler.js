// Preloaded into a run to break its compiler in the way that BREAK names. It prints the compiler's process id.
import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";

const { spawn } = childProcess;
const { accessSync, writeSync } = fs;
const [how, after] = process.env.BREAK.split(" ");

/** Swaps the compiler for a file that may not be run, or the shell for one that is missing. */
function swap(file) {
  if (how === "shell" && file === "/bin/sh") return "/missing/sh";
  return how === "forbidden" && file.endsWith("tsc") ? join(dirname(file), "../package.json") : file;
}

fs.accessSync = (file, mode) => accessSync(swap(file), mode);

childProcess.spawn = (executable, ...rest) => {
  const child = spawn(swap(executable), ...rest);
  if (child.pid === undefined || !executable.includes("tsc")) return child;
  writeSync(1, `${child.pid}\n`);
  const pipe = Reflect.get(child.stdin, "_handle").fd;
  let requests = 0;
  fs.writeSync = (descriptor, ...data) => {
    if (descriptor === pipe && requests++ === Number(after))
      process.kill(how === "compiler" ? child.pid : process.pid, "SIGKILL");
    // A stopped compiler is one that is busy for ever: it neither answers nor notices that its client has gone.
    if (descriptor === pipe && how === "busy" && fs.existsSync("busy")) {
      process.kill(child.pid, "SIGSTOP");
      writeSync(1, "busy\n");
    }
    return writeSync(descriptor, ...data);
  };
  return child;
};
syncBuiltinESMExports();
