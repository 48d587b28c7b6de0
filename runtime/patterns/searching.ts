import { checkSize } from "../limits.js";
import { positionAt } from "../text/code-points.js";
import { Matches } from "./matches.js";
import type { Regex } from "./regex.js";

export function hasMatch(text: string, regex: Regex): boolean {
  return regex.test(text);
}

export function extractGroup(text: string, group: number, regex: Regex): string {
  const match = regex.find(text, 0);
  return match ? regex.group(match, group) : "";
}

export function extractGroups(text: string, group: number, regex: Regex): string[] {
  const matches = new Matches(text, regex);
  const found: string[] = [];
  for (let match = matches.next(); match; match = matches.next()) {
    found.push(regex.group(match, group));
    checkSize(found.length);
  }
  return found;
}

/** Spark gives NULL for an empty match too. */
export function firstMatch(text: string, regex: Regex): string | null {
  return regex.find(text, 0)?.[0] || null;
}

export function countMatches(text: string, regex: Regex): number {
  const { global } = regex;
  let count = 0;
  if (global) for (global.lastIndex = 0; global.test(text); ) count++;
  else for (const matches = new Matches(text, regex); matches.next(); ) count++;
  return count;
}

/** Spark takes a group's number here, and ignores it. */
export function matchPosition(text: string, _group: number, regex: Regex): number {
  const match = regex.find(text, 0);
  return match ? positionAt(text, match.index) : 0;
}
