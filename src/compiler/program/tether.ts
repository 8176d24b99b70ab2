import { type ChildProcess, spawn } from "node:child_process";
import { subscribe, unsubscribe } from "node:diagnostics_channel";

/** Runs `start`, which spawns the compiler, and tethers that process. Gives the function that undoes the tether too. */
export function tethered<T>(start: () => T): [started: T, untether: () => void] {
  // The client keeps its process to itself, but Node announces each one that is spawned.
  let compiler: ChildProcess | undefined;
  const onSpawn = (message: unknown): void =>
    void (compiler ??= (message as { process: ChildProcess }).process);
  subscribe("child_process", onSpawn);
  try {
    return [start(), compiler ? tether(compiler) : () => {}];
  } finally {
    unsubscribe("child_process", onSpawn);
  }
}

/**
 * Makes the compiler end when this process does, however that happens. Gives the function that undoes it.
 *
 * A busy compiler does not notice that its client has gone, and a signal handler cannot run while Node waits for an
 * answer. So a shell waits on a pipe that closes with this process, and then kills the compiler.
 */
function tether(compiler: ChildProcess): () => void {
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
