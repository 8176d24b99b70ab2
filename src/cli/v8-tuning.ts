/**
 * Makes the engine optimise later, and without inlining. In a run of a few seconds most optimised code never pays for
 * its compilation. An unknown flag would print an error, so each is set only for the engines that it was tried on.
 */
export function tuneEngine(): void {
  const engine = parseInt(process.versions.v8);
  if (engine > 14) return;
  // Once a flag changes, Node can no longer use its precompiled modules, so the ones needed later are loaded now.
  for (const name of ["child_process", "net"]) process.getBuiltinModule(name);
  const { setFlagsFromString } = process.getBuiltinModule("v8");
  setFlagsFromString(engine === 11 ? "--interrupt-budget=1000000" : "--invocation-count-for-turbofan=30000");
  setFlagsFromString("--no-turbo-inlining");
}
