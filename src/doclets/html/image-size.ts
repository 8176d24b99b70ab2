import { imageMeta } from "image-meta";
import type { Asset, Project } from "../../model/project.ts";
import type { LocalUrl } from "../../model/text.ts";
import { cached } from "../../support/collections.ts";

interface Size {
  width: number;
  height: number;
}

const sizes = new WeakMap<Asset, Size | undefined>();

/** The size of a copied image. With it the browser keeps the room free, so a link to a heading below lands there. */
export function imageSizeOf({ library, path }: LocalUrl, { assets }: Project): Size | undefined {
  const asset = assets.find((each) => each.path === path && each.library === library);
  return asset && cached(sizes, asset, () => measure(asset));
}

function measure({ base64 }: Asset): Size | undefined {
  try {
    const { width, height, orientation = 1 } = imageMeta(Buffer.from(base64, "base64"));
    // A photo may say that it is to be shown on its side.
    return width && height
      ? orientation > 4
        ? { width: height, height: width }
        : { width, height }
      : undefined;
  } catch {
    return undefined;
  }
}
