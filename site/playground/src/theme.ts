// Light or dark. The system decides until the user does.

import { ifPossible } from "./drafts.ts";

export type Theme = "light" | "dark";

const STORED = "brainfold/theme";
const system = matchMedia("(prefers-color-scheme: dark)");

export function currentTheme(): Theme {
  const chosen = document.documentElement.dataset.theme;
  if (chosen === "light" || chosen === "dark") return chosen;
  return system.matches ? "dark" : "light";
}

/** Restores the user's choice, and lets `button` change it. */
export function followTheme(button: HTMLElement, onChange: () => void): void {
  const root = document.documentElement;
  ifPossible(() => (root.dataset.theme = localStorage.getItem(STORED) ?? ""));
  system.onchange = onChange;
  button.onclick = () => {
    root.dataset.theme = currentTheme() === "dark" ? "light" : "dark";
    ifPossible(() => localStorage.setItem(STORED, currentTheme()));
    onChange();
  };
}
