/**
 * Watches what an example does to its process: what it prints, whether it asks for the time or for chance, and what it
 * leaves behind.
 * @module
 */
import crypto from "node:crypto";
import { syncBuiltinESMExports } from "node:module";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

/** What an example's `process.exit` throws. */
export class Exit extends Error {}

/** Whoever changes one of these changes what later examples see. */
const SHARED = [
  globalThis,
  process.env,
  console,
  Math,
  JSON,
  ...[Object, Array, String, Number, Function, Promise, Map, Set, RegExp, Error, Date].flatMap((type) => [
    type,
    type.prototype,
  ]),
];

export class Environment {
  /** Takes the arguments of `console.log` and its like. */
  onPrint: (values: unknown[]) => void = () => {};
  /** Whether a result may differ from run to run. */
  isUnsteady = false;
  /** Takes what is thrown or rejected where no code catches it, or nothing if the example can never go on. */
  onFault: (fault: { error: unknown } | undefined) => void = () => {};
  readonly #timers = new Set<NodeJS.Timeout>();
  readonly #clear = clearTimeout;
  readonly #pristine: unknown[];

  constructor() {
    for (const method of ["log", "info", "warn", "error", "debug"] as const)
      console[method] = (...values): void => {
        this.onPrint(values);
      };
    process.exit = (code): never => {
      throw new Exit(`process.exit(${code ?? ""})`);
    };
    for (const event of ["uncaughtException", "unhandledRejection"])
      process.on(event, (error: unknown) => this.onFault({ error }));
    process.on("beforeExit", () => this.onFault(undefined));
    this.#watchChance();
    this.#watchTimers();
    this.#pristine = state();
  }

  #watchChance(): void {
    const unsteady = <T extends object>(target: T, when: (values: unknown[]) => boolean = () => true): T =>
      new Proxy(target, {
        apply: (call, self, values): unknown => (
          (this.isUnsteady = true),
          Reflect.apply(call as () => unknown, self, values)
        ),
        construct: (type, values, heir): object => (
          (this.isUnsteady ||= when(values)),
          Reflect.construct(type as new () => object, values, heir)
        ),
      });
    const sources: [object, string[]][] = [
      [Math, ["random"]],
      [Date, ["now"]],
      [performance, ["now"]],
      [globalThis.crypto, ["getRandomValues", "randomUUID"]],
      [crypto, ["randomBytes", "randomInt", "randomUUID", "randomFillSync"]],
    ];
    for (const [holder, names] of sources)
      for (const name of names) Reflect.set(holder, name, unsteady(Reflect.get(holder, name) as object));
    Date.prototype.constructor = globalThis.Date = unsteady(Date, ({ length }) => length === 0);
    syncBuiltinESMExports();
  }

  #watchTimers(): void {
    for (const name of ["setTimeout", "setInterval"] as const)
      Reflect.set(
        globalThis,
        name,
        new Proxy(globalThis[name], {
          apply: (start, _, values): unknown => {
            const timer = Reflect.apply(start, undefined, values) as NodeJS.Timeout;
            this.#timers.add(timer);
            return timer;
          },
        }),
      );
  }

  /** Lets promises settle, and then timers fire for as long as `isWaiting` holds and `patience` milliseconds allow. */
  async settle(isWaiting: () => boolean, patience: number): Promise<void> {
    await nextTurn();
    const hasTimers = (): boolean => process.getActiveResourcesInfo().includes("Timeout");
    for (let waited = 0; waited < patience && isWaiting() && hasTimers(); waited += 10) {
      await sleep(10);
      await nextTurn();
    }
  }

  /** Cancels the timers, and tells whether anything else is not as it was. */
  async isChanged(): Promise<boolean> {
    for (const timer of this.#timers) this.#clear(timer);
    this.#timers.clear();
    await nextTurn();
    const now = state();
    return (
      now.length !== this.#pristine.length ||
      now.some((each, index) => !Object.is(each, this.#pristine[index]))
    );
  }
}

function state(): unknown[] {
  const found: unknown[] = [
    process.cwd(),
    process.getActiveResourcesInfo().filter((kind) => !/^(?:Pipe|Immediate|CloseReq|FSReq)/.test(kind))
      .length,
  ];
  for (const holder of SHARED)
    for (const key of Reflect.ownKeys(holder)) {
      // Node makes many of its globals on their first use, which is no change.
      const isLazy = holder === globalThis && LAZY.has(key);
      if (!isLazy && !(holder === globalThis && typeof key === "symbol"))
        found.push(key, Reflect.getOwnPropertyDescriptor(holder, key)!.value);
    }
  return found;
}

const LAZY = new Set(
  Reflect.ownKeys(globalThis).filter((key) => Reflect.getOwnPropertyDescriptor(globalThis, key)!.get),
);
