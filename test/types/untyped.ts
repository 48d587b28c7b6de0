/** Without `returns`, a row is an object and a result is what the caller says. This file is only type-checked. */
import { type Compiled, type CompileOptions, compile, compileRow, type Expression, inferSchema } from "firesteel";
import { same } from "./same.js";

const f = compile("a", { schema: "a INT", output: { bigint: "bigint" } });
same<typeof f, Compiled>(true);
f({ b: "anything" });

const named = compile<number>("a", { schema: inferSchema([]), output: { map: "object" } });
same<typeof named, Compiled<number>>(true);
const row = compileRow(["a"], { schema: "a INT", where: "a > 0" })();
same<typeof row, Record<string, unknown> | null>(true);
same<ReturnType<ReturnType<typeof compile>>, unknown>(true);

export const inferred: Compiled<number> = compile("a", { schema: "a INT" });
export const inferredRow: Compiled<{ a: number } | null> = compileRow(["a"]);
export const asFunction: (row: { a: number }) => boolean = compile("a > 0", { schema: "a INT" });
export const options: Parameters<typeof compile>[1] = { schema: "a INT", ansi: false };
export const narrowed: (text: string, options?: CompileOptions) => Compiled = compile;
export const forwarding: typeof compile = (expression, options) => compile(expression, options);
export const spelledOut: typeof compile = <R>(expression: Expression, options?: CompileOptions) =>
  compile<R>(expression, options);
export const generic = <R>(text: string, options: CompileOptions): Compiled<R> => compile(text, options);
export const ofAnyOptions = <O extends CompileOptions>(options: O): Compiled => compile("a", options);
export const ofAnySchema = <S extends string>(schema: S) => compile("a", { schema })({ a: 1 });
export const parsed: Compiled<number> = compile("a", JSON.parse("{}"));

// @ts-expect-error An option is misspelt.
compile("a", { schema: "a INT", ansii: true });
