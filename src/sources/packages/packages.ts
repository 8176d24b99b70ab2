import { cached } from "../../support/collections.ts";
import type { Report } from "../../support/diagnostic.ts";
import { SILENTLY } from "../decode.ts";
import { manifestForSources } from "./aliases.ts";
import { type EntryPoint, findEntryPoints } from "./entry-points.ts";
import { type NpmPackage, readPackage, stringField } from "./manifest.ts";
import type { Toolchain } from "./toolchain.ts";
import { packagesAt } from "./workspaces.ts";

/** Answers each question about a package once in a run, since every package of a monorepo asks about all the others. */
export class Packages {
  readonly #toolchain: Toolchain;
  readonly #read = new Map<string, NpmPackage>();
  readonly #found = new Map<string, { entryPoints: EntryPoint[]; faults: Parameters<Report>[] }>();
  readonly #monorepos = new Map<string, NpmPackage[]>();
  readonly #manifests = new Map<string, [string, string] | undefined>();

  constructor(toolchain: Toolchain) {
    this.#toolchain = toolchain;
  }

  at(directory: string): NpmPackage {
    return cached(this.#read, directory, () => readPackage(directory, SILENTLY));
  }

  inMonorepo(root: string): NpmPackage[] {
    return cached(this.#monorepos, root, () => packagesAt(root, SILENTLY));
  }

  /** Only a package with a name can be imported. */
  entryPointsOf(
    npmPackage: NpmPackage,
    name = stringField(npmPackage.manifest, "name"),
    report?: Report,
  ): EntryPoint[] {
    if (name === undefined) return [];
    const { entryPoints, faults } = cached(this.#found, `${name} ${npmPackage.directory}`, () => {
      const reported: Parameters<Report>[] = [];
      return {
        entryPoints: findEntryPoints(npmPackage, name, this.#toolchain, (...fault) => reported.push(fault)),
        faults: reported,
      };
    });
    for (const fault of faults) report?.(...fault);
    return entryPoints;
  }

  manifestOf(npmPackage: NpmPackage): [file: string, text: string] | undefined {
    return cached(this.#manifests, npmPackage.directory, () =>
      manifestForSources(npmPackage, this.#toolchain),
    );
  }
}
