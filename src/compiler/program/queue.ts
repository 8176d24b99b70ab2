import { all, type API, type APIRequestGenerator } from "typescript/sync";

/** Straight-line code that asks the compiler with `yield*`, so that the requests of many tasks share a round trip. */
export type Task<T = void> = APIRequestGenerator<T>;

/**
 * The order of work. A phase runs only when the earlier ones have nothing left, so for example no name
 * is looked up before all that is exported has been declared.
 */
const PHASES = [
  // Gives each export a home, and reads what its syntax says.
  "declare",
  // Places the exports that only point at a declaration, which has its home by now, and removes hidden overrides.
  "reexport",
  // Asks the checker for the types that are not written. Printing them queues more names.
  "infer",
  // Declares what JSDoc's tags name, and merges that with all that the code has declared.
  "tags",
  // Looks up the names in types. A type that nothing exports is declared here, and goes through the phases above.
  "name",
  // Completes types from their bases, which needs to know what each base's name leads to.
  "relate",
  // Looks up the names in comments' links, when nothing more can be declared.
  "link",
  // Fills type arguments into derived members, whose types are complete by now.
  "substitute",
] as const;
export type Phase = (typeof PHASES)[number];

/** Bounds the size of one message, and of the argument list that carries it. */
const BATCH = 2000;

export class Queue {
  readonly #waiting = new Map<Phase, Task[]>(PHASES.map((phase) => [phase, []]));

  add(phase: Phase, task: Task): void {
    this.#waiting.get(phase)!.push(task);
  }

  /** Runs until no task is left. Tasks may add more, to any phase. */
  drain(api: API): void {
    for (;;) {
      const tasks = [...this.#waiting.values()].find((waiting) => waiting.length > 0);
      if (!tasks) return;
      api.batch(...tasks.splice(0, BATCH));
    }
  }
}

/** Runs one task for each item, side by side. */
export function* inParallel<T, R>(items: readonly T[], task: (item: T) => Task<R>): Task<R[]> {
  // Most lists are this short, and a group costs the client more than a request does.
  if (items.length < 2) return items.length === 0 ? [] : [yield* task(items[0]!)];
  const results: R[] = [];
  for (let from = 0; from < items.length; from += BATCH)
    results.push(...((yield* all(...items.slice(from, from + BATCH).map(task))) as R[]));
  return results;
}

/** Answers that many tasks want at the same time. The first one asks, and the others wait for it. */
export class SharedAnswers<T> {
  readonly #answers = new Map<string | number, T>();
  readonly #asking = new Set<string | number>();

  *once(key: string | number, ask: () => Task<T>): Task<T> {
    // An empty list of requests lets one round trip pass.
    while (this.#asking.has(key)) yield [];
    if (this.#answers.has(key)) return this.#answers.get(key)!;
    this.#asking.add(key);
    try {
      this.#answers.set(key, yield* ask());
    } finally {
      this.#asking.delete(key);
    }
    return this.#answers.get(key)!;
  }
}

// oxlint-disable-next-line require-yield -- It is a task only so that the queue can hold it.
export function* asTask(work: () => void): Task {
  work();
}

// oxlint-disable-next-line require-yield -- The answer is known already.
export function* resolved<T>(value: T): Task<T> {
  return value;
}

/** Runs each step of a task through `around`, and so too the steps of the tasks that it runs side by side. */
export function* stepwise<T>(task: Task<T>, around: <R>(step: () => R) => R): Task<T> {
  let step = around(() => task.next());
  while (!step.done) {
    const request = step.value;
    let resume: () => typeof step;
    try {
      const answer: unknown = yield "generators" in request
        ? { ...request, generators: request.generators.map((each) => stepwise(each as Task, around)) }
        : request;
      resume = () => task.next(answer);
    } catch (error) {
      resume = () => task.throw(error);
    }
    step = around(resume);
  }
  return step.value;
}
