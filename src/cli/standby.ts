const SIGNALS = ["SIGINT", "SIGTERM"];
const HOUR = 3_600_000;

/**
 * Keeps the process alive between the builds of watch mode, and listens for the signals that end it. During a build it
 * does neither. A listener could not run while the compiler or a doclet is busy, whereas a signal without one ends
 * the process at once. And a doclet is known to be stuck only when nothing else keeps the process alive.
 */
export class Standby {
  readonly interrupted: Promise<void>;
  #interrupt!: () => void;
  readonly #timer = setInterval(() => {}, HOUR).unref();

  constructor() {
    this.interrupted = new Promise((resolve) => (this.#interrupt = () => resolve()));
    // A doclet's own listener turns off the signal's default, and must not make watch mode deaf to it.
    process.on("newListener", (event: string, listener: unknown) => {
      if (SIGNALS.includes(event) && listener !== this.#interrupt) this.#listen(event);
    });
  }

  enter(): void {
    this.#timer.ref();
    for (const signal of SIGNALS) this.#listen(signal);
  }

  leave(): void {
    this.#timer.unref();
    for (const signal of SIGNALS)
      if (process.listenerCount(signal) === 1) process.off(signal, this.#interrupt);
  }

  #listen(signal: string): void {
    if (process.listenerCount(signal, this.#interrupt) === 0) process.on(signal, this.#interrupt);
  }
}
