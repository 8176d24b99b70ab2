/** Work that a run will need later, and that can be done in small steps while it waits. No result may depend on it. */
export class Chores {
  readonly #waiting: Iterator<unknown>[] = [];
  #next = 0;

  get isEmpty(): boolean {
    return this.#next === this.#waiting.length;
  }

  add(steps: Iterator<unknown>): void {
    this.#waiting.push(steps);
  }

  step(): void {
    try {
      if (!this.#waiting[this.#next]!.next().done) return;
    } catch {
      // The run meets the same fault when it does the work itself, and reports it there.
    }
    this.#next++;
  }

  clear(): void {
    this.#waiting.length = this.#next = 0;
  }
}
