import { type ChildProcess, spawn } from "node:child_process";

/**
 * Makes the compiler end when this process does, however that happens. Gives the function that undoes it.
 *
 * A busy compiler does not notice that its client has gone, and a signal handler cannot run while Node waits for an
 * answer. So a shell waits on a pipe that closes with this process, and then kills the compiler.
 */
export function tether(compiler: ChildProcess): () => void {
  // On Windows, Node puts its children in a job that ends with it.
  if (process.platform === "win32") return () => {};
  const shell = spawn("/bin/sh", ["-c", `read _; kill -9 ${compiler.pid}`], {
    stdio: ["pipe", "ignore", "ignore"],
    env: {},
  });
  // A system without a shell can still run the compiler.
  shell.on("error", () => {}).unref();
  const untether = (): void => {
    // Killing a process that never started would signal the whole process group.
    if (shell.pid !== undefined) shell.kill("SIGKILL");
  };
  // Once the compiler has ended, another process may get its id.
  compiler.once("exit", untether);
  return untether;
}
