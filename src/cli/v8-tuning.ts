/**
 * Makes Node 20's engine slower to optimise. In a run of a few seconds most optimised code never pays for its
 * compilation, and waiting saves about a seventh of the time. Later engines lack the flag.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.")) return;
  // Changing a flag voids the precompiled code of those of Node's modules that are not yet loaded.
  for (const name of ["child_process", "net"]) process.getBuiltinModule(name);
  const { setFlagsFromString } = process.getBuiltinModule("v8");
  setFlagsFromString("--interrupt-budget=1000000");
}
