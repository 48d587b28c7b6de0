/** Without `returns`, a row is an object and a result is what the caller says. This file is only type-checked. */
import {
  type Compiled,
  type CompileOptions,
  compile,
  compileRow,
  dataFrame,
  type Expression,
  inferSchema,
  type OutputOptions,
  sql,
} from "firesteel";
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

export const forJson: CompileOptions = { output: "json" };
export const isJson: boolean = forJson.output === "json";
export const namedJson: Compiled<string> = compile<string>("a", { output: "json" });
export const frames = [sql("", { output: "json" }), dataFrame([{ a: 1 }], { output: "json" })];

// Though it may be "json", the option can be used as an object of settings.
export const setting: "bigint" | undefined = forJson.output?.bigint;
export const settings: OutputOptions | undefined = forJson.output;
export const spread: OutputOptions = { ...forJson.output, map: "object" };
export const spreadParameter: OutputOptions = { ...options?.output, map: "object" };
export const passedOn = (output: OutputOptions): CompileOptions => ({ output });
export interface MoreSettings extends NonNullable<CompileOptions["output"]> {
  readonly pretty?: boolean;
}
same<keyof NonNullable<CompileOptions["output"]>, keyof OutputOptions>(true);
// @ts-expect-error A setting is misspelt.
export const misspelt: CompileOptions = { output: { bigInt: "bigint" } };

// @ts-expect-error An option is misspelt.
compile("a", { schema: "a INT", ansii: true });
