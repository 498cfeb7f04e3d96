// Light or dark: the system's choice, unless this browser has made its own.

import { iconButton } from "./controls.js";
import { lasting } from "./storage.js";

const root = document.documentElement;
root.dataset.theme = lasting.get("theme") ?? "system";

export function themeButton() {
  return iconButton("theme", "Switch between light and dark", () => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const opposite = system === "dark" ? "light" : "dark";
    root.dataset.theme = root.dataset.theme === opposite ? "system" : opposite;
    lasting.set("theme", root.dataset.theme);
  });
}
