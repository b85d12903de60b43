import type { Twin } from "../core/twin.js";

export type Pattern = string | RegExp;

/** Text is found with the spaces after it, and across the end of a row that it wrapped at. */
export function isOnScreen(twin: Twin, pattern: Pattern): boolean {
  const rows = twin.screen().map(({ cells }) => cells.map(({ text }) => text).join(""));
  const forms = [twin.text(), rows.join("")];
  if (typeof pattern === "string") return forms.some((form) => form.includes(pattern));
  return [forms[0], rows.join("\n")].some((form) => form.search(pattern) >= 0);
}

export function describePattern(pattern: Pattern): string {
  return typeof pattern === "string" ? JSON.stringify(pattern) : String(pattern);
}
