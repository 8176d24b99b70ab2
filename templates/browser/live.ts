/**
 * The script that `--serve` adds to each page. It shows a build's errors, and loads the page again after a build.
 * @module
 */
import { recall, remember } from "./storage.ts";

/** What the server says after each build. */
interface News {
  build: number;
  errors: string[];
}

/** Where the reader was. The text above may have grown, so the place is given by an element. */
interface View {
  path: string;
  id: string;
  top: number;
  open: boolean[];
  sidebar: number;
}

const KEY = "view";
const { build, events: address } = document.currentScript!.dataset;
const folds = (): HTMLDetailsElement[] => [...document.querySelectorAll<HTMLDetailsElement>("main details")];
const sidebar = (): Element | null => document.querySelector("#page-sidebar .scroller");

function reload(): void {
  const passed = [...document.querySelectorAll("main [id]")].filter(
    (each) => each.getClientRects().length > 0 && each.getBoundingClientRect().top <= 0,
  );
  const mark = passed.at(-1) ?? document.documentElement;
  const view: View = {
    path: location.pathname,
    id: mark.id,
    top: mark.getBoundingClientRect().top,
    open: folds().map(({ open }) => open),
    sidebar: sidebar()?.scrollTop ?? 0,
  };
  remember(KEY, JSON.stringify(view), "sessionStorage");
  location.reload();
}

function restoreView(): void {
  const view = JSON.parse(recall(KEY, "sessionStorage") || "null") as View | null;
  remember(KEY, "", "sessionStorage");
  if (view?.path !== location.pathname) return;
  for (const [index, fold] of folds().entries()) fold.open = view.open[index] ?? fold.open;
  // If the element is gone, the browser's own guess stands.
  const mark = view.id === "" ? document.documentElement : document.getElementById(view.id);
  if (mark) scrollBy({ top: mark.getBoundingClientRect().top - view.top, behavior: "instant" });
  sidebar()?.scrollTo({ top: view.sidebar });
}

/** The page may be any doclet's, so the panel brings its own style. */
const panel = document.createElement("pre");
panel.role = "alert";
panel.style.cssText = `position: fixed; inset: auto 0 0; z-index: 1000; max-height: 40vh; margin: 0; padding: 1rem 1.5rem;
  overflow: auto; white-space: pre-wrap; border-top: 4px solid #e5484d; border-radius: 0; background: #2b1215; color: #ffe9ea;
  font: 14px/1.5 ui-monospace, monospace`;
panel.tabIndex = 0;

function showErrors(errors: readonly string[]): void {
  panel.textContent = errors.join("\n");
  if (errors.length > 0) document.body.append(panel);
  else panel.remove();
}

let events: EventSource | undefined;

/** A browser allows only a few connections to one server, so a hidden tab closes its own, and catches up when it is shown. */
function listen(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(address!);
  // The browser goes on trying, and the next message takes the notice away.
  events.addEventListener("error", () =>
    showErrors(["The preview's server has stopped, so this page may be out of date."]),
  );
  events.addEventListener("message", ({ data }) => {
    const news = JSON.parse(data as string) as News;
    if (String(news.build) === build) showErrors(news.errors);
    else reload();
  });
}

document.addEventListener("visibilitychange", listen);
// By then the site's own script has folded the code and filled the sidebar.
addEventListener("load", () => {
  requestAnimationFrame(restoreView);
  listen();
});
