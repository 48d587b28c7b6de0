import { quoteName } from "../../../runtime/types.js";
import { paramsOf } from "../../api/options/environment.js";
import { asCall, badCall } from "../files/failures.js";
import type { TablePaths } from "../run/statement.js";
import type { WireRelation } from "./protocol.js";
import type { Session } from "./session.js";
import { type RemoteRequest, readOf } from "./sources.js";
import { translateStatement } from "./statement-text.js";

/** Makes a view of each table, and gives the relation of the statement's result. A command such as INSERT has then run. */
export async function statementRelation(
  session: Session,
  statement: string,
  tables: TablePaths,
  request: RemoteRequest,
): Promise<WireRelation> {
  const [text, files] = asCall(() => translateStatement(statement, paramsOf(request.query.compile)));
  const dotted = [...tables.keys()].find((name) => name.includes("."));
  if (dotted)
    badCall(`On a cluster, ${dotted} would be a table of its own catalog. Give --table a name without a dot.`);
  const addView = async (name: string, paths: readonly string[], reading: RemoteRequest): Promise<void> => {
    const [input] = await readOf(session, paths, reading);
    await session.command({ view: { input, name: quoteName(name), replaces: true } });
  };
  for (const [name, paths] of tables) await addView(name, paths, request);
  for (const { view, inputFormat, path } of files)
    await addView(view, [path], { ...request, source: undefined, reading: { ...request.reading, inputFormat } });
  return session.statement(text);
}
