import { element, t } from "./page.ts";

/** Puts a button on each example, signature and import line. */
export function addCopyButtons(): void {
  for (const code of document.querySelectorAll<HTMLElement>("main pre, main .import")) {
    // An entry point's line only shows the form of an import.
    if (code.matches(".import") && code.textContent.includes("{ … }")) continue;
    // An example scrolls sideways, so its button sits on a frame around it.
    const frame = code.matches(".import, .signature") ? code : element("div");
    if (frame !== code) {
      code.replaceWith(frame);
      frame.append(code);
    }
    const button = element("button", { class: "copy", type: "button", "aria-label": t("Copy") });
    button.addEventListener("click", () => void copy(code, button));
    frame.classList.add("copyable");
    frame.append(button);
  }
}

async function copy(code: HTMLElement, button: HTMLElement): Promise<void> {
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.setAttribute("aria-label", t("Copied"));
  } catch {
    // A page on plain http has no clipboard, so the reader gets the text selected instead.
    getSelection()?.selectAllChildren(code);
    button.setAttribute("aria-label", t("Selected"));
  }
  setTimeout(() => button.setAttribute("aria-label", t("Copy")), 1500);
}
