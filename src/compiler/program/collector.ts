/**
 * The compiler is a Go program, whose garbage collector takes its settings from the environment. With these it seldom
 * runs for most libraries, and more often for the very largest. The limit is soft, so none is too large for it.
 */
const SETTINGS = { GOGC: "200", GOMEMLIMIT: "512MiB" };

/** Runs `start`, which spawns the compiler. Settings that the user has made stay. */
export function withTunedCollector<T>(start: () => T): T {
  const names = Object.keys(SETTINGS);
  if (names.some((name) => name in process.env)) return start();
  Object.assign(process.env, SETTINGS);
  try {
    return start();
  } finally {
    for (const name of names) delete process.env[name];
  }
}
