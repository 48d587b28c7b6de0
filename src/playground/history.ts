/** Keeps the visitor's work in the browser's history, so that Back and a reload give it back. */

import { fitsInLink, fromFragment, type PageState, toFragment } from "./state.js";

/** Rows that are too long for the link are kept beside it. It says whether they could be. */
export function remember(state: PageState, entry: "pushState" | "replaceState"): boolean {
  try {
    history[entry](fitsInLink(state) ? null : { rows: state.rows }, "", toFragment(state));
    return true;
  } catch {
    // Some browsers bound the size of an entry.
    history[entry](null, "", toFragment(state));
    return false;
  }
}

export function recall(): PageState | undefined {
  const state = fromFragment(location.hash);
  const rows: unknown = history.state?.rows;
  return state?.lacksRows && typeof rows === "string" ? { ...state, rows, lacksRows: false } : state;
}
