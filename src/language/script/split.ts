/** Cuts a script into statements. It looks only for quotes and comments, so a statement need not be one that we can parse. */

import type { Span } from "../../../runtime/errors.js";
import { blankEnd, quoteEnd } from "../syntax/tokens.js";

/** Databricks saves a notebook as SQL with a comment between its cells, which need no semicolons. */
const NOTEBOOK = /^\s*-- Databricks notebook source/;
const CELL_BREAK = "-- COMMAND ----------";

/** A word, or the one character that is there. */
const PLAIN = /\w+|./sy;

export interface ScannedStatement {
  /** It has no comment before it, and no semicolon after it. */
  readonly span: Span;
  /** Its text in lower case, with a space for each comment and a bare quote for each string or quoted name. */
  readonly skeleton: string;
}

/** Where the quoted text at `start` ends. It is 0 if none starts there. `$$` quotes a body in another language. */
function quotedEnd(source: Span, start: number): number {
  const { text } = source;
  if (/['"`]/.test(text[start])) return quoteEnd(source, start, false);
  if (/^r['"]/i.test(text.slice(start, start + 2))) return quoteEnd(source, start + 1, true);
  const closing = text.startsWith("$$", start) ? text.indexOf("$$", start + 2) : -1;
  return closing < 0 ? 0 : closing + 2;
}

function plainEnd(text: string, start: number): number {
  PLAIN.lastIndex = start;
  PLAIN.test(text);
  return PLAIN.lastIndex;
}

export function splitScript(source: Span): ScannedStatement[] {
  const { text } = source;
  const isNotebook = NOTEBOOK.test(text);
  const statements: ScannedStatement[] = [];
  let start: number | undefined;
  let skeleton = "";
  const close = (end: number): void => {
    if (start !== undefined) statements.push({ span: { ...source, start, end }, skeleton: skeleton.trim() });
    start = undefined;
    skeleton = "";
  };
  for (let at = source.start; at < source.end; ) {
    const blank = blankEnd(source, at);
    const quoted = blank ? 0 : quotedEnd(source, at);
    const next = blank || quoted || plainEnd(text, at);
    const isCellBreak = isNotebook && text.startsWith(CELL_BREAK, at);
    if (text[at] === ";" || isCellBreak) close(at);
    else if (blank) skeleton += " ";
    else {
      start ??= at;
      skeleton += quoted ? "'" : text.slice(at, next).toLowerCase();
    }
    at = next;
  }
  close(source.end);
  return statements;
}
