/** Makes the button work that shows the sidebar on a narrow screen. */
export function enableMenu(): void {
  const { documentElement: html } = document;
  const button = document.querySelector<HTMLElement>("button.menu");
  const masthead = document.querySelector<HTMLElement>(".masthead");
  if (!button || !masthead) return;
  const setOpen = (open: boolean): void =>
    button.setAttribute("aria-expanded", String(html.classList.toggle("menu-open", open)));
  button.addEventListener("click", () => setOpen(!html.classList.contains("menu-open")));
  // A link within the page loads nothing, so the menu would stay over what it leads to.
  addEventListener("click", ({ target }) => (target as Element).closest("a[href]") && setOpen(false));
  addEventListener("hashchange", () => setOpen(false));
  addEventListener("keydown", ({ key }) => {
    if (key !== "Escape" || !html.classList.contains("menu-open")) return;
    setOpen(false);
    button.focus();
  });
  // Text from `-header` may make the bar taller, and the sticky elements below it need its height.
  new ResizeObserver(() => html.style.setProperty("--masthead-height", `${masthead.offsetHeight}px`)).observe(
    masthead,
  );
}
