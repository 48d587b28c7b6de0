/** The commands. Each loads what it needs only when it runs, so that the small ones start quickly. */

import { createRequire } from "node:module";
import { Command, type Option } from "commander";
import { asBadCall, fileFailure, isSystemError } from "../io/files/failures.js";
import { checkStandardInput, optionsOf, sourceOf, statementOf } from "./arguments.js";
import { evaluate, explainText } from "./expressions.js";
import {
  addTable,
  limits,
  repeated,
  resultForms,
  wholeNumber,
  withCompileFlags,
  withOutputFlags,
  withReadFlags,
  withVerifyFlags,
} from "./flags.js";

function textCommand(program: Command, name: string, description: string, argument = "[expression]"): Command {
  return program
    .command(name)
    .description(description)
    .argument(argument, "Spark SQL", unshielded)
    .option("-f, --file <file>", "take the text from this file, or from standard input with -");
}

function statementCommand(program: Command, name: string, description: string): Command {
  const table = "a table of the statement: a file, a folder, a glob or -; may be repeated";
  return textCommand(program, name, description, "[statement]").option("--table <name=path>", table, addTable);
}

function addExpressionCommands(program: Command): void {
  const evaluating = textCommand(program, "eval", "print the value of an expression, a statement or a script, as JSON");
  evaluating
    .option("--row <json>", "an object of the columns that the expression uses")
    .option("--trace", "print a tree of the parts and their values");
  withCompileFlags(evaluating).action(async (text, { row, trace, ...flags }) =>
    evaluate(await sourceOf(text, flags), { row, trace }, await optionsOf(flags)),
  );

  const explaining = textCommand(program, "explain", "print the plan, the trees and the generated code");
  withCompileFlags(explaining, false).action(async (text, flags) =>
    explainText(await sourceOf(text, flags), await optionsOf(flags)),
  );

  const building = textCommand(program, "build", "write an expression, a statement or a script as a JavaScript module")
    .option("-o, --output <file>", "the module; its types go beside it (default: print it)")
    .option("--results <forms>", "the option output: json, or such as decimal=number,map=object", resultForms);
  withCompileFlags(building, false).action(async (text, { output, results, ...flags }) => {
    const { build } = await import("./build.js");
    const source = await sourceOf(text, flags);
    const options = await optionsOf({ ...flags, output: results });
    await build(source, output, options).catch((error) => {
      throw asBadCall(isSystemError(error) ? fileFailure(error, "write", output) : error);
    });
  });

  program
    .command("functions")
    .description("list the functions, or describe one")
    .argument("[name]")
    .action(async (name) => (await import("./functions.js")).showFunctions(name));
}

function addFileCommands(program: Command): void {
  const run = program
    .command("run")
    .description("evaluate expressions on each row of files, folders or standard input")
    .argument("[files...]", "JSON Lines, JSON, CSV, TSV, Parquet, Arrow or text: files, folders or globs")
    .option("-s, --select <expression>", "a column of the result; may be repeated (default: *)", repeated)
    .option("-w, --where <condition>", "keep the input rows for which this is true; may be repeated", repeated);
  withReadFlags(withCompileFlags(withOutputFlags(run))).action(async (files, flags) => {
    checkStandardInput(flags, files.length > 0 ? files : ["-"]);
    const commands = await import("./files.js");
    await commands.run(files, await optionsOf(flags));
  });

  const sql = statementCommand(program, "sql", "run a statement or a script on files, such as parquet.`PATH`");
  withReadFlags(withCompileFlags(withOutputFlags(sql))).action(async (text, flags) => {
    const source = await statementOf(text, flags);
    const { runStatement } = await import("./files.js");
    await runStatement(source, await optionsOf(flags));
  });

  const verifying = statementCommand(
    program,
    "verify",
    "run a statement or a script, and compare its rows with Spark's",
  );
  withReadFlags(withCompileFlags(withVerifyFlags(verifying))).action(async (text, flags) => {
    const source = await statementOf(text, flags);
    const { verify } = await import("./verify.js");
    await verify(source, await optionsOf(flags));
  });

  const schema = program
    .command("schema")
    .description("print the schema that is inferred from files, as DDL")
    .argument("[files...]")
    .addOption(limits());
  withReadFlags(schema).action(async (files, flags) => (await import("./files.js")).showSchema(files, flags));

  const bench = program
    .command("bench")
    .description("time generated code beside the interpreter, on a file")
    .argument("<expression>", "Spark SQL", unshielded)
    .argument("<file>")
    .option("--rows <count>", "the most rows to take", wholeNumber, 10_000);
  withReadFlags(withCompileFlags(bench, false)).action(async (expression, file, { rows, ...flags }) =>
    (await import("./bench.js")).bench(expression, file, rows, await optionsOf(flags)),
  );
}

function addPlayground(program: Command): void {
  program
    .command("playground")
    .description("serve a web page on which to try expressions, on loopback")
    .option("--port <number>", "the port, or 0 for any free one")
    .action(async (flags) => {
      const { playground } = await import("./playground.js");
      await playground(flags).catch((error) => Promise.reject(asBadCall(error)));
    });
}

const SHIELD = "\0";

function unshielded(text: string): string {
  return text.startsWith(SHIELD) ? text.slice(1) : text;
}

/**
 * An expression may start with a minus sign, and a statement with a comment. So that such an argument is not taken for a
 * flag, it gets a NUL in front, which no real argument can hold.
 */
function shielded(args: readonly string[], command: Command | undefined): readonly string[] {
  if (!command || !["expression", "statement"].includes(command.registeredArguments[0]?.name())) return args;
  const optionOf = (arg: string): Option | undefined =>
    command.options.find((option) => option.short === arg || option.long === arg);
  const isFlag = (arg: string): boolean => optionOf(arg) !== undefined || /^(-h?|--|--[a-z][\w-]*(=.*)?)$/s.test(arg);
  return args.map((arg, i) => {
    const isValueOfFlag = optionOf(args[i - 1])?.required;
    return arg.startsWith("-") && !isFlag(arg) && !isValueOfFlag ? SHIELD + arg : arg;
  });
}

export async function runProgram(args: readonly string[]): Promise<void> {
  const program = new Command("firesteel")
    .description("Spark SQL expressions, compiled to JavaScript.")
    .enablePositionalOptions()
    .exitOverride();
  if (args[0]?.startsWith("-")) program.version(createRequire(import.meta.url)("firesteel/package.json").version);
  addExpressionCommands(program);
  addFileCommands(program);
  addPlayground(program);
  const command = program.commands.find((candidate) => candidate.name() === args[0]);
  await program.parseAsync(shielded(args, command), { from: "user" });
}
