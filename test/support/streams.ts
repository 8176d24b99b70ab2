const lines = (count) => "A line of text.\n\n".repeat(count);

/** A library with what is hard to find, to preview and to fit on a phone. */
export const STREAMS = {
  "package.json": { name: "streams", main: "src/index.ts" },
  "src/index.ts": `export * from "./core.ts"; export * as coerce from "./coerce.ts"; export * as s from "./core.ts";`,
  "src/coerce.ts": "/** Coerces. */ export function number(): number { return 1; }",
  "src/core.ts": `
    export class Source {
      /** Listens. */ subscribe(): void {}
      /** Reads. */ static read(): void {}
      /** Reads on. */ read(): void {}
      /** @deprecated Listen. */ poll(): void {}
      protected drain(): void {}
    }
    /**
     * Goes both ways; see {@link of} and {@link of(string)}.
     * @example
     * new Subject().subscribe(/* a first line that is far too long for the screen of a phone *\\/);
     */
    export class Subject extends Source { unsubscribe(): void {} }
    /** @deprecated Use a subject. */
    export class Relay {}
    export class ConnectableObservableSubscriptionLoggable {}
    /** Checks. */ export function number(): number { return 1; }
    export function parseDate(text: string): Date { return new Date(); }
    export function formatDate(date: Date): string { return ""; }
    /** @deprecated Give a value. */
    export function of(value: null): Source;
    /** Emits a number. */
    export function of(value: number): Source;
    /** Emits a text. */
    export function of(value: string): Subject;
    export function of(value: unknown) { return new Subject(); }
    export function share(options: {
      /** What connects. */ connector?: () => ConnectableObservableSubscriptionLoggable;
      /** @deprecated Give a connector. */ refCount?: boolean;
    }): void {}
    ${Array.from({ length: 20 }, (_, index) => `/** Fills. */ export const zeta${index} = 1;`).join("\n")}`,
  "guides/1-how/read.md": `# Read\n\n![A plan](plan.svg)\n\n${lines(3)}## Below\n\n${lines(60)}`,
  "guides/1-how/plan.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="900"></svg>',
  "guides/2-later.md": "# Later",
};
