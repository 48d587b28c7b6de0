// Workloads whose time goes to kernels. They have no hand-written loop, and are set beside Spark.
import { int, list, pick, word } from "../rows.mjs";

const instant = () => new Date(1.5e12 + int(2e8) * 1000).toISOString();
const money = () => int(100000) / 100;

export default [
  {
    name: "decimals",
    expr: "round(price * qty * (1 - discount) / 1.19, 2)",
    schema: "price DECIMAL(10,2), qty INT, discount DECIMAL(3,2)",
    row: () => ({ price: money(), qty: 1 + int(9), discount: int(30) / 100 }),
  },
  {
    name: "dates",
    expr: "transform(days, d -> datediff(add_months(d, 1), start) + dayofweek(d))",
    schema: "days ARRAY<DATE>, start DATE",
    row: () => ({ days: list(8, () => instant().slice(0, 10)), start: instant().slice(0, 10) }),
  },
  {
    name: "timestamps",
    expr: "date_format(from_utc_timestamp(at, 'Europe/Berlin'), 'yyyy-MM-dd HH:mm')",
    schema: "at TIMESTAMP",
    row: () => ({ at: instant() }),
  },
  {
    name: "regular expressions",
    expr: "if(mail RLIKE '^[a-z.]+@', regexp_replace(regexp_extract(mail, '@(\\\\w+)\\\\.', 1), '[aeiou]', ''), NULL)",
    schema: "mail STRING",
    row: () => ({ mail: `${word()}.${word()}@${word()}.${pick(["com", "org"])}` }),
  },
  {
    name: "JSON",
    expr: "struct(get_json_object(doc, '$.user.name') AS name, from_json(doc, 'id INT, tags ARRAY<STRING>').tags AS tags)",
    schema: "doc STRING",
    row: () => ({ doc: JSON.stringify({ id: int(1e6), user: { name: word(), age: int(90) }, tags: list(3, word) }) }),
  },
];
