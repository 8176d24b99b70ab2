import { join } from "node:path";
import { VERSIONS_FILE } from "../model/versions.ts";
import { Failure } from "../support/diagnostic.ts";
import { isVersion } from "../support/semver.ts";
import { readDecoded } from "./decode.ts";
import { isFile } from "./disk.ts";
import { parseJsonObject } from "./json.ts";

/** The versions that a site has. One whose folder was deleted is no longer among them. */
export function readVersions(outDir: string): string[] {
  const file = join(outDir, VERSIONS_FILE);
  if (!isFile(file)) return [];
  const fail = (message: string): never => {
    throw new Failure("usage", message, { place: { file } });
  };
  const { text } = readDecoded(file, { report: (_, message) => fail(message) })!;
  const { formatVersion, versions } = parseJsonObject(text, file);
  if (Number(formatVersion) > 1)
    fail(`the file has format version ${Number(formatVersion)}, which needs a newer tsdoc-gen`);
  if (formatVersion !== 1 || !Array.isArray(versions) || !versions.every(isVersion))
    return fail("the file is not a list of versions that tsdoc-gen wrote");
  return versions.filter((version) => isFile(join(outDir, version, "api.json")));
}
