/** `firesteel`: the core with every family. */

import { withEveryFamily } from "./api/options/every-family.js";
import * as core from "./core.js";

export type {
  ArrayType,
  BuiltModule,
  Checked,
  CheckWarning,
  ColumnReference,
  Compiled,
  CompileOptions,
  CompileRowOptions,
  DataFrame,
  DataType,
  Definitions,
  Expression,
  Limits,
  MapType,
  OutputOptions,
  Row,
  SqlOptions,
  StructField,
  StructType,
  TraceStep,
  UserFunction,
} from "./core.js";
export { FiresteelError, fromJsonSchema, inferSchema, parseDefinitions } from "./core.js";

export const compile: typeof core.compile = (expression, options = {}) =>
  core.compile(expression, withEveryFamily(options));

export const compileRow: typeof core.compileRow = (expressions, options = {}) =>
  core.compileRow(expressions, withEveryFamily(options));

export const compileQuery: typeof core.compileQuery = (statement, options = {}) =>
  core.compileQuery(statement, withEveryFamily(options));

export const check: typeof core.check = (expression, options = {}) => core.check(expression, withEveryFamily(options));

export const trace: typeof core.trace = (expression, row, options = {}) =>
  core.trace(expression, row, withEveryFamily(options));

export const sql: typeof core.sql = (statement, options = {}) => core.sql(statement, withEveryFamily(options));

export const dataFrame: typeof core.dataFrame = (rows, options = {}) => core.dataFrame(rows, withEveryFamily(options));

export const buildModule: typeof core.buildModule = (text, options = {}) =>
  core.buildModule(text, withEveryFamily(options));
