import { recall, remember } from "./storage.ts";

const KEY = "theme";
const { dataset } = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export function restoreTheme(): void {
  const theme = recall(KEY);
  if (theme === "light" || theme === "dark") dataset.theme = theme;
  else delete dataset.theme;
}

export function enableThemeSwitch(): void {
  const button = document.querySelector("button.theme");
  const isDark = (): boolean => (dataset.theme ? dataset.theme === "dark" : systemIsDark.matches);
  const show = (): void => button?.setAttribute("aria-pressed", String(isDark()));
  button?.addEventListener("click", () => {
    const theme = isDark() ? "light" : "dark";
    // Switching back to what the system has means following the system again.
    const followsSystem = (theme === "dark") === systemIsDark.matches;
    if (followsSystem) delete dataset.theme;
    else dataset.theme = theme;
    remember(KEY, followsSystem ? "" : theme);
    show();
  });
  systemIsDark.addEventListener("change", show);
  // The browser's Back button may bring the page back as it was, although the choice has changed since.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) restoreTheme();
    show();
  });
  show();
}
