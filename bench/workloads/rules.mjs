// Rules such as a service stores by the thousand, each in Spark SQL and in CEL.
import { int, list, pick } from "../rows.mjs";

export const SCHEMA =
  "kind STRING, amount DOUBLE, country STRING, user STRUCT<age: INT, plan: STRING, email: STRING>, " +
  "tags ARRAY<STRING>, items ARRAY<STRUCT<sku: STRING, qty: INT, price: DOUBLE>>";

export const EVENT = {
  kind: "k1",
  amount: 640.5,
  country: "NL",
  user: { age: 41, plan: "p2", email: "a@d3.example" },
  tags: ["t0", "t2"],
  items: [{ sku: "a", qty: 2, price: 310.5 }],
};

/** @typedef {{ sql: string, cel: string }} Rule */

/** @type {((n: number) => Rule)[]} */
const TESTS = [
  (n) => ({ sql: `amount > ${n}`, cel: `amount > ${n}.0` }),
  (n) => ({ sql: `user.age >= ${n % 70}`, cel: `user.age >= ${n % 70}.0` }),
  (n) => ({ sql: `country IN ('DE', 'c${n}', 'NL')`, cel: `country in ['DE', 'c${n}', 'NL']` }),
  (n) => ({ sql: `user.plan = 'p${n % 3}'`, cel: `user.plan == 'p${n % 3}'` }),
  (n) => ({ sql: `kind != 'k${n % 3}'`, cel: `kind != 'k${n % 3}'` }),
  (n) => ({ sql: `array_contains(tags, 't${n % 4}')`, cel: `'t${n % 4}' in tags` }),
  (n) => ({ sql: `exists(items, i -> i.qty * i.price > ${n})`, cel: `items.exists(i, i.qty * i.price > ${n}.0)` }),
  (n) => ({ sql: `contains(user.email, '@d${n % 5}')`, cel: `user.email.contains('@d${n % 5}')` }),
];

/**
 * @param {Rule[]} parts
 * @param {string} inSql
 * @param {string} inCel
 * @returns {Rule}
 */
function joined(parts, inSql, inCel) {
  return { sql: `(${parts.map(({ sql }) => sql).join(inSql)})`, cel: `(${parts.map(({ cel }) => cel).join(inCel)})` };
}

/**
 * Seeded rules, each of two to four conditions. A quarter of those are a choice of two tests.
 * @param {number} count
 */
export function storedRules(count) {
  const test = () => pick(TESTS)(int(1000));
  const condition = () => (int(4) > 0 ? test() : joined([test(), test()], " OR ", " || "));
  const rule = () => joined(list(2 + int(3), condition), " AND ", " && ");
  const rules = list(count, rule);
  return { sql: rules.map(({ sql }) => sql), cel: rules.map(({ cel }) => cel) };
}
