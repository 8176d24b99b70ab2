import { addCopyButtons } from "./copy.ts";
import { foldLongCode } from "./fold.ts";
import { addHidingRules, enableHiding, restoreHiding } from "./hiding.ts";
import { enableMenu } from "./menu.ts";
import { breakLongNames } from "./names.ts";
import { suggestPages } from "./not-found.ts";
import { fillOutline } from "./outline.ts";
import { enablePreviews } from "./preview.ts";
import { enableSearch } from "./search-box.ts";
import { fillSidebar } from "./sidebar/sidebar.ts";
import { enableThemeSwitch, restoreTheme } from "./theme.ts";
import { enableVersions } from "./versions.ts";

// These run before the first paint, so that the page neither flashes nor shifts.
document.documentElement.classList.add("scripted");
restoreTheme();
restoreHiding();
addHidingRules();

document.addEventListener("DOMContentLoaded", () => {
  // A user's own layout may lack a part, and the others must work all the same.
  const parts = [
    enableThemeSwitch,
    enableSearch,
    enableMenu,
    enableVersions,
    fillSidebar,
    fillOutline,
    enableHiding,
    suggestPages,
    breakLongNames,
    foldLongCode,
    addCopyButtons,
    enablePreviews,
  ];
  for (const part of parts) Promise.resolve().then<unknown>(part).catch(reportError);
});

addEventListener("beforeprint", () => {
  for (const folded of document.querySelectorAll<HTMLDetailsElement>("main details")) folded.open = true;
});
