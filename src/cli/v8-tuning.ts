/**
 * Makes Node 20's engine wait longer before it optimises. In a run of a few seconds most optimised code never pays for
 * its compilation, and waiting saves a seventh of the time or more. Later engines lack the flag.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Once a flag changes, Node can no longer use its precompiled modules, so the ones needed later are loaded now.
  for (const name of ["child_process", "net"]) process.getBuiltinModule(name);
  const { setFlagsFromString } = process.getBuiltinModule("v8");
  setFlagsFromString("--interrupt-budget=1000000");
}
