import { element, t } from "./page.ts";

/** Gives each long signature a button. The stylesheet shows only its first lines until that is pressed. */
export function foldLongCode(): void {
  for (const code of document.querySelectorAll<HTMLElement>(".signature .long")) {
    const label = t("Show all {0} lines", code.textContent.split("\n").length);
    const button = element("button", { type: "button", class: "unfold", "aria-expanded": "false" });
    const show = (isOpen: boolean): void => {
      code.classList.toggle("open", isOpen);
      button.setAttribute("aria-expanded", String(isOpen));
      // The stylesheet prints the label, so that it is not copied with the code.
      button.setAttribute("aria-label", isOpen ? t("Show less") : label);
    };
    show(false);
    button.addEventListener("click", () => show(!code.classList.contains("open")));
    // A link that the keyboard reaches must be seen.
    code.addEventListener(
      "focusin",
      ({ target }) => (target as Element).matches(":focus-visible") && show(true),
    );
    code.closest("pre")!.append(button);
  }
}
