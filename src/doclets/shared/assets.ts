import type { Asset, Project } from "../../model/project.ts";
import type { OutputFile } from "../doclet.ts";

/** The images and `doc-files` as files to write. */
export function assetFiles({ assets }: Project, pathOf: (asset: Asset) => string): OutputFile[] {
  return assets.map((asset) => ({ path: pathOf(asset), content: Buffer.from(asset.base64, "base64") }));
}
