/** The milliseconds that the process gets to end by itself, as it does unless a doclet has left something running. */
const GRACE = 100;

/** Ends the process with this code, even if a timer or a socket is still open. */
export function exitWith(code: number): void {
  process.exitCode = code;
  setTimeout(() => {
    // Exiting drops what a pipe's reader has not yet taken.
    void Promise.all([process.stdout, process.stderr].map(flushed)).then(() => process.exit());
  }, GRACE).unref();
}

function flushed(stream: NodeJS.WriteStream): Promise<unknown> {
  return new Promise((resolve) => stream.write("", resolve));
}
