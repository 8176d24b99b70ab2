import type { Landmark } from "../../src/doclets/html/navigation/site-data.ts";
import type { VersionList } from "../../src/model/versions.ts";
import { element, loadScript, root, t } from "./page.ts";
import { recall, remember } from "./storage.ts";

const { version: current, page = "" } = document.documentElement.dataset;

const SOUGHT = "sought";

const folderOf = (version: string): string => `${root}../${encodeURIComponent(version)}/`;

/** Adds the menu of versions, and a notice unless this is the latest. The list is read from the top of the site. */
export async function enableVersions(): Promise<void> {
  if (current === undefined) return;
  // A version's folder also works when it is copied elsewhere on its own.
  const list = await loadScript<VersionList>(`${root}../versions.js`, "versions").catch(() => undefined);
  if (!list) return;
  const { latest, versions } = list;

  const links = versions.map((version) =>
    linkTo(version, version === latest ? t("{0} (latest)", version) : version),
  );
  const summary = element("summary", { "aria-label": t("Version {0}", current) }, current);
  const menu = element("details", { class: "versions" }, summary, element("div", {}, ...links));
  document.querySelector(".bar .search")?.before(menu);
  addEventListener("click", ({ target }) => (menu.open &&= menu.contains(target as Node)));
  menu.addEventListener("keydown", ({ key }) => {
    if (key !== "Escape") return;
    menu.open = false;
    summary.focus();
  });

  tellWhatIsMissing();
  if (current === latest) return;
  const isAhead = versions.indexOf(current) < versions.indexOf(latest);
  const words = `${isAhead ? t("This page is for the pre-release {0}.", current) : t("This page is for the older version {0}.", current)} `;
  addNotice(words, linkTo(latest, t("Go to {0}, the latest.", latest)));
}

/** The notice stays in view with the bar, since a link may lead far down a page. */
function addNotice(...content: (Node | string)[]): void {
  const notice = element("p", { class: "version-notice", role: "status" }, ...content);
  const masthead = document.querySelector(".masthead");
  if (masthead) masthead.append(notice);
  else document.querySelector("main")?.prepend(notice);
  // By then the stylesheet knows the bar's new height.
  requestAnimationFrame(() =>
    requestAnimationFrame(() => document.querySelector(":target")?.scrollIntoView()),
  );
}

/** Says so if the reader has come from another version for something that this one lacks. */
function tellWhatIsMissing(): void {
  const [version, isFound, name] = recall(SOUGHT, "sessionStorage").split("\n");
  remember(SOUGHT, "", "sessionStorage");
  const lacksAnchor = location.hash !== "" && !document.querySelector(":target");
  if (name && version === current && (!isFound || lacksAnchor))
    addNotice(t("{0} is not in version {1}.", name, version!));
}

function linkTo(version: string, text: string): HTMLAnchorElement {
  const link = element("a", { href: `${folderOf(version)}index.html` }, text);
  if (version === current) link.setAttribute("aria-current", "true");
  // The lists are large, so they load only once a link is about to be used.
  const aim = async (): Promise<boolean> => {
    const { url, isFound } = await counterpartIn(version).catch(() => ({ url: "index.html", isFound: true }));
    link.href = folderOf(version) + url;
    return isFound;
  };
  for (const event of ["pointerenter", "focus"]) link.addEventListener(event, () => void aim());
  link.addEventListener("click", (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void aim().then((isFound) => {
      const owner = page.replace(/^.*\/|\.html$/g, "").replace(/^(?:index|(?:module|package)-summary)$/, "");
      const name = [owner, location.hash.slice(1).replace(/-\d+$/, "")].filter(Boolean).join(".") || page;
      remember(SOUGHT, [version, isFound || "", decodeURIComponent(name)].join("\n"), "sessionStorage");
      location.assign(link.href);
    });
  });
  return link;
}

/** The same declaration in another version, even if its file has moved; else the same page, else the overview. */
async function counterpartIn(version: string): Promise<{ url: string; isFound: boolean }> {
  const landmarksOf = (each: string): Promise<Landmark[]> =>
    loadScript(`${folderOf(each)}resource-files/landmarks.js`, `landmarks:${each}`);
  const [here, there] = await Promise.all([landmarksOf(current!), landmarksOf(version)]);
  const { hash } = location;
  // The anchor of an overload or of an alias's member starts with that of its declaration.
  for (const url of [page + hash, page + hash.replace(/[.-].*/, ""), page]) {
    const [, ...names] = here.find(([each]) => each === url) ?? [];
    for (const name of names) {
      const found = there.find((landmark) => landmark.includes(name, 1));
      if (!found) continue;
      // One version may give a declaration a page, and the other only an anchor.
      const rest = found[0].includes("#") === url.includes("#") ? (page + hash).slice(url.length) : "";
      return { url: found[0] + rest, isFound: true };
    }
  }
  const isFound = there.some(([url]) => url === page);
  return { url: isFound ? page + hash : "index.html", isFound };
}
