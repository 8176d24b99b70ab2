// How cost grows when generated input grows tenfold, in shapes that tempt quadratic work.
import { join } from "node:path";
import { outputFileSync } from "fs-extra/esm";
import { emptyFolder, writeTsconfig } from "./install.js";
import { measureOurs } from "./measure.js";
import { printHeader, printRow, resultCells } from "./report.js";

/** Each shape gives its number of files at 1×, and the path and text of file `i`. */
const shapes = {
  wide: {
    files: 200,
    path: (i) => `group${Math.floor(i / 20)}/unit${i}.ts`,
    text: (i) => unit(i),
  },
  inheritance: {
    files: 50,
    path: (i) => `unit${i}.ts`,
    text: (i) =>
      i === 0
        ? unit(i)
        : `import { Unit${i - 1} } from "./unit${i - 1}.js";\n${unit(i, `extends Unit${i - 1}`)}`,
  },
  "re-exports": {
    files: 50,
    path: (i) => `unit${i}.ts`,
    text: (i) => (i === 0 ? unit(i) : `export * from "./unit${i - 1}.js";\n${unit(i)}`),
  },
};

function unit(i, heritage = "") {
  return `
/** Unit ${i} of the generated input. Make one with {@link create${i}}. */
export class Unit${i} ${heritage} {
  /** The size that {@link #scale${i}(number)} multiplies. */
  size${i} = ${i};

  /**
   * Scales the size.
   * @param factor how much to scale by
   * @returns the scaled size
   */
  scale${i}(factor: number): number {
    return this.size${i} * factor;
  }

  ${heritage ? "" : "/** Describes the unit. Subclasses inherit this comment. */"}
  describe(): string {
    return "unit ${i}";
  }
}

/**
 * Makes a unit.
 * @returns a new {@link Unit${i}}
 */
export function create${i}(): Unit${i} {
  return new Unit${i}();
}
`;
}

function generate(shape, files) {
  const project = emptyFolder("generated");
  writeTsconfig(project);
  for (let i = 0; i < files; i++) {
    outputFileSync(join(project, "src", shape.path(i)), shape.text(i));
  }
  return project;
}

export async function benchScaling({ runs }) {
  printHeader("Scaling: medians, and in brackets the ratio to a tenth of the input.", [
    "Shape",
    "Files",
    "Time",
    "Peak memory",
    "Output",
  ]);
  for (const [name, shape] of Object.entries(shapes)) {
    const small = await measureOurs(generate(shape, shape.files), runs);
    printRow([name, shape.files, ...resultCells(small)]);
    const large = await measureOurs(generate(shape, shape.files * 10), runs);
    printRow([name, shape.files * 10, ...resultCells(large, small)]);
  }
}
