import fc from "fast-check";
import { RE2JS } from "re2js";
import { expect, test } from "vitest";
import { UNTRUSTED_LIMITS, withLimits } from "../../../runtime/limits.js";
import { linearRegex } from "../../../runtime/patterns/linear-regex.js";
import { nativeRegex } from "../../../runtime/patterns/native-regex.js";
import type { Regex } from "../../../runtime/patterns/regex.js";
import { Fails, fails, outcome } from "../../support/table.js";

const RUNS = { seed: 1, numRuns: Number(process.env.REGEX_RUNS ?? 1000) };
const COUNTS = ["*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}"].flatMap((count) => [count, `${count}?`]);
const SETS = ["a", "b", "c", "[ab]", "[^a]", "😀"];
const ASSERTIONS = ["^", "$", "\\b", "\\B", "(?m:^)", "(?=a)", "(?!b|cc)", "(?<=a)", "(?<!b)"];

function patterns(atoms: string[], depth = 3): fc.Arbitrary<string> {
  const atom = fc.constantFrom(...atoms);
  if (depth === 0) return atom;
  const part = patterns(atoms, depth - 1);
  return fc.oneof(
    atom,
    fc.array(part, { minLength: 2, maxLength: 3 }).map((parts) => parts.join("")),
    fc.tuple(part, fc.oneof(part, fc.constant(""))).map(([a, b]) => `(${a}|${b})`),
    fc.tuple(part, fc.constantFrom("(", "(?:"), fc.constantFrom(...COUNTS)).map(([a, open, n]) => `${open}${a})${n}`),
  );
}

const texts = fc.string({ unit: fc.constantFrom("a", "a", "b", "c", "\n", "😀"), maxLength: 8 });

/** The position and the groups of the first match. What is in doubt is refused, and so is not compared. */
function firstMatch(regex: Regex, text: string) {
  const match = regex.find(text, 0);
  if (!match) return [];
  return [match.index, ...Array.from({ length: regex.groupCount + 1 }, (_, i) => outcome(() => regex.group(match, i)))];
}

function expectAlike(ours: unknown, theirs: unknown) {
  if (!Array.isArray(ours) || !Array.isArray(theirs)) return;
  const isSure = (_: unknown, i: number) => !(ours[i] instanceof Fails || theirs[i] instanceof Fails);
  expect(ours.filter(isSure)).toEqual(theirs.filter(isSure));
}

test("it finds the match and the groups that backtracking finds", () => {
  const property = fc.property(patterns([...SETS, ...SETS, ...ASSERTIONS]), texts, (start, text) => {
    // This choice keeps the pattern from being given to the host.
    const pattern = `${start}(?:xy|xz)?`;
    const native = outcome(() => nativeRegex(pattern));
    fc.pre(!(native instanceof Fails));
    // V8 may try an assertion between the halves of a character.
    const tried = /\\B|\(\?[<!m]/.test(pattern) ? text.replaceAll("😀", "c") : text;
    const engines = [linearRegex(pattern), native as Regex];
    expect(engines[0].test(tried)).toBe(engines[1].test(tried));
    const [ours, theirs] = engines.map((regex) => outcome(() => firstMatch(regex, tried)));
    expectAlike(ours, theirs);
  });
  fc.assert(property, RUNS);
});

test("it finds the match and the groups that RE2 finds, in a text too long to be given to the host", () => {
  const property = fc.property(patterns(SETS), texts, (pattern, start) => {
    const text = start + "\n".repeat(130);
    const matcher = RE2JS.compile(pattern).matcher(text);
    const groups = () => Array.from({ length: matcher.groupCount() + 1 }, (_, i) => matcher.group(i) ?? "");
    const ours = outcome(() => firstMatch(linearRegex(pattern), text));
    expectAlike(ours, matcher.find() ? [matcher.start(), ...groups()] : []);
  });
  fc.assert(property, RUNS);
});

test("its work is linear in the text, and is counted", () => {
  const matches = (pattern: string, length: number) =>
    outcome(() => withLimits(UNTRUSTED_LIMITS, () => linearRegex(pattern).test("a".repeat(length))));
  for (const pattern of ["(a+)+b", "(a|aa)*b", "(.*)*\\d$"]) expect(matches(pattern, 50_000), pattern).toBe(false);
  expect(matches(`${"(".repeat(60)}a${")+".repeat(60)}`, 10)).toBe(true);
  expect(matches("(a?){1000}b", 50_000)).toEqual(fails("LIMIT_EXCEEDED"));
  expect(matches("((a{1000}){1000}){1000}", 1)).toEqual(fails("LIMIT_EXCEEDED"));
});
