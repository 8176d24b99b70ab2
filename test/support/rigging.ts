const many = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

/** A package of functions with several entry points, for tests in a browser. */
export const RIGGING = {
  "package.json": {
    name: "rig",
    repository: "github:sailor/rig",
    exports: {
      ".": "./src/index.ts",
      "./classic": "./src/classic.ts",
      "./new": "./src/new.ts",
      "./sizes": "./src/sizes.ts",
    },
  },
  "logo.svg":
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><rect width="40" height="20"/></svg>',
  "src/index.ts": 'export * from "./new";',
  "src/classic.ts": "/** Ties it the old way. */ export function tie(): void {}",
  "src/new.ts": `
    /** Ties a knot. @category Knots */ export function tie(): void {}
    /** Ties once. @deprecated Use tie. */ export function tied(): void {}
    export function untieEverythingThatWasEverTiedToTheStarboardCleat(): void {}
    export interface TieOptions { tight: boolean }
    export class Line { /** Coils. */ coil(): void {} }
    export class Sheet extends Line {
      /** Trims. See {@link Sheet.haul}. */ trim(): void {}
      /** Hauls. @deprecated Use trim. */ haul(): void {}
      /** The load. */ protected load = 0;
    }`,
  "src/sizes.ts": many(700, (index) => `export const size${String(index).padStart(3, "0")} = ${index};`),
};
