const KEY = "tsdoc-gen:theme";
const { dataset } = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** A browser may refuse storage, as some do for `file://`. The chosen theme then holds only for this page. */
function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // There is nowhere to remember the choice.
  }
}

export function restoreTheme(): void {
  withStorage((storage) => {
    const theme = storage.getItem(KEY);
    if (theme === "light" || theme === "dark") dataset.theme = theme;
  });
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
    withStorage((storage) => (followsSystem ? storage.removeItem(KEY) : storage.setItem(KEY, theme)));
    show();
  });
  systemIsDark.addEventListener("change", show);
  show();
}
