import { expect, test } from "vitest";
import { parseConnection } from "../../../../src/io/connect/connection-string.js";

test.each([
  ["sc://spark.example", { host: "spark.example", port: 15002, usesTls: false }],
  ["sc://[::1]:7/", { host: "[::1]", port: 7, usesTls: false }],
  ["sc://spark.example/;use_ssl=TRUE", { usesTls: true }],
  ["sc://spark.example/;token=t;use_ssl=false", { usesTls: true }],
  ["sc://localhost/;token=t", { usesTls: false }],
  ["sc://localhost/;token=t;use_ssl=true", { usesTls: true }],
  ["sc://localhost/;user_id=a%20b;user_agent=job", { userId: "a b", userAgent: "job" }],
])("a token means TLS, except to localhost: %s", (text, expected) => {
  expect(parseConnection(text)).toMatchObject(expected);
});

test("the token and unknown parameters become headers", () => {
  const { headers } = parseConnection("sc://h/;token=abc==;X-Cluster=7;user_id=me", "unused");
  expect(Object.fromEntries(headers)).toEqual({ authorization: "Bearer abc==", "x-cluster": "7" });
  expect(parseConnection("sc://h", "fallback").headers.get("authorization")).toBe("Bearer fallback");
});

test.each([
  "http://h/;token=SECRET",
  "sc://h;token=SECRET",
  "sc://h/path;token=SECRET",
  "sc://SECRET@h",
  "sc://h:99999/;token=SECRET",
  "sc://h/;SECRET",
  "sc://h/;token=SECRET%",
  "sc://h/;token=SECRET%0A",
  "sc://h/;use_ssl=SECRET",
  "sc://h/;session_id=SECRET",
])("a bad string is refused without being shown: %s", (text) => {
  expect(() => parseConnection(text)).toThrow(/^The connection string (?!.*SECRET)/is);
});
