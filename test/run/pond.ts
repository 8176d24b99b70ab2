// A small library that has each way in which one comment can reach the pages of other declarations.
export const POND = {
  "package.json": {
    name: "pond",
    version: "1.0.0",
    repository: "github:example/pond",
    exports: { ".": "./src/index.ts", "./feed": "./src/feed.ts" },
  },
  "README.md": "# pond\n\nAll about {@link Duck}. See [the guide](guides/start.md).\n",
  "guides/start.md": "# Start\n\nCall `feedAll()`.\n\n## Next\n\nThen {@link Animal#move}.\n",
  "demo/usage.ts": "feedAll([]);\n",
  "src/index.ts": `/**
 * The whole pond.
 * @module
 */
export * from "./animal.ts";
export * from "./duck.ts";
export * from "./feed.ts";
export * as weather from "./weather.ts";
export {
  /** The usual name. */
  depth as waterDepth,
} from "./water.js";
export * from "./water.js";
`,
  "src/animal.ts": `/** How an animal moves. */
export interface MoveOptions {
  /**
   * Metres a second.
   * @default 1
   */
  speed?: number;
  quietly?: boolean;
}

/**
 * Anything alive. It has a {@link Animal#name}.
 * @since 1.0
 */
export abstract class Animal<T = string> {
  /** What it is called. */
  name!: T;
  /**
   * Goes somewhere.
   * @param options how to go
   * @returns the distance
   */
  move(options: MoveOptions): number {
    return options.speed ?? 0;
  }
  /** @internal */
  tick(): void {}
  /** The age in days. */
  get age(): number {
    return 0;
  }
  set age(days: number) {}
}

/** Not exported, but used. */
interface Nest {
  /** How many eggs. */
  eggs: number;
}

export function nestOf(animal: Animal): Nest {
  return { eggs: 0 };
}
`,
  "src/eggs.ts": `/** Only for the tests. @internal */
export function hatch(): void {}
`,
  "src/duck.ts": `import { Animal, type MoveOptions } from "./animal.ts";
import { hatch } from "./eggs.ts";

/** Swims, unlike a \`Frog\`. */
export class Duck extends Animal {
  override move(options: MoveOptions): number {
    return 1;
  }
  override tick(): void {}
  /** {@inheritDoc Animal#move} */
  dive(options: MoveOptions): void {}
}

export class Frog extends Animal<number> {}

/** A part of the options. */
export type SlowOptions = Omit<MoveOptions, "speed">;

export interface SwimOptions extends Partial<MoveOptions> {
  /** On the surface. */ afloat: boolean;
}

/** {@inheritDoc hatch} */
export function breed(): void {}

/** What a duck says. */
export enum Call {
  /** The usual. */
  Quack = "quack",
  Hiss = "hiss",
}

/** Flocks of them. */
export namespace Flock {
  /** Counts one. */
  export function count(ducks: Duck[]): number;
  export function count(duck: Duck): number;
  export function count(ducks: unknown): number {
    return 0;
  }
  export interface Shape {
    /** The one in front. */
    leader: Duck;
  }
}
`,
  "src/feed.ts": `/**
 * Feeding.
 * @module
 */
import type { Animal } from "./animal.ts";
import { scatter } from "./helpers.ts";

/**
 * Feeds one.
 * @category Feeding
 */
export const feed: {
  /**
   * Feeds one.
   * @category Feeding
   */
  (animal: Animal): void;
  /**
   * Feeds one.
   * @category Feeding
   */
  (animal: Animal, grams: number): void;
} = () => {};

/**
 * Feeds them all.
 * {@snippet file="../demo/usage.ts"}
 * @deprecated Use {@link feed}.
 */
export function feedAll(animals: Animal[]) {
  return animals.length;
}

export const sprinkle = scatter;

/** The tools. */
export const kit = {
  scatter,
  /** A scoop. */
  scoop: 1,
};

/** What there is to eat. */
export type Food =
  /** Not good for them. */
  | "bread"
  | "seeds";
`,
  "src/helpers.ts": `/**
 * Throws food about.
 * @param grams how much
 */
export function scatter(grams: number): void {}
`,
  "src/weather.ts": `/** Whether it rains. */
export const isRaining = false;

/** Tomorrow. */
export function forecast(): string {
  return "/** no comment */";
}

const try_ = (): boolean => true;
export {
  /** Offers a crumb. */
  try_ as try,
};
`,
  "src/water.js": `/**
 * How deep it is.
 * @param {number} x from the bank
 * @returns {number} metres
 */
export function depth(x) {
  return x;
}

/** A wave. */
export class Ripple {
  /** Makes one. */
  constructor() {
    /**
     * Its height.
     * @type {number}
     */
    this.height = 0;
  }
}
`,
  "src/plants.js": `/**
 * A plant.
 * @typedef {Object} Plant
 * @property {string} name its name
 */

/**
 * The plants.
 * @namespace Plants
 */

/**
 * Grows one.
 * @memberof Plants
 * @param {Plant} plant which
 */
export function grow(plant) {}
`,
};
