/**
 * Keeps the visitor's work in the browser's history, so that Back and a reload give it back. Rows that are too long for the
 * link go to the tab's storage, under a key that the history's entry holds. In the entry itself they would be copied at each edit.
 */

import { fitsInLink, fromFragment, type PageState, toFragment } from "./state.js";

let stored: { key: string; rows: string; isKept: boolean } | undefined;

function store(key: string, rows: string): boolean {
  try {
    sessionStorage.removeItem(key);
    sessionStorage.setItem(key, rows);
    return true;
  } catch {
    // The storage is full, or the browser forbids it.
    return false;
  }
}

/** It says whether the rows could be kept. */
export function remember(state: PageState, entry: "pushState" | "replaceState"): boolean {
  const { rows } = state;
  const currentKey: string | undefined = entry === "replaceState" ? history.state?.key : undefined;
  const key = currentKey || `firesteel rows ${Math.random()}`;
  history[entry]({ key }, "", toFragment(state));
  if (fitsInLink(state)) return true;
  if (stored?.key !== key || stored.rows !== rows) stored = { key, rows, isKept: store(key, rows) };
  return stored.isKept;
}

function storedRows(key: string): string | null {
  try {
    return sessionStorage.getItem(key);
  } catch {
    return null;
  }
}

export function recall(): PageState | undefined {
  const state = fromFragment(location.hash);
  const key: string | undefined = history.state?.key;
  if (!state?.lacksRows || key === undefined) return state;
  const rows = stored?.key === key ? stored.rows : storedRows(key);
  return rows === null ? state : { ...state, rows, lacksRows: false };
}
