/** The files that a statement reads, as temporary views. By itself Spark takes the header of a CSV file for a row. */

import type { StructType } from "../../../runtime/types.js";
import type { TableName } from "../../language/plan/plan.js";
import type { InputFormat } from "../formats/format.js";
import { formatInName } from "../run/statement.js";

export interface FileView {
  readonly name: string;
  readonly paths: readonly string[];
  /** It is there if the table's name gives it, as in csv.`PATH`. */
  readonly inputFormat?: InputFormat;
  /** The columns that a script has declared. */
  readonly schema?: StructType;
}

export class FileViews {
  private readonly views = new Map<string, FileView>();

  get all(): FileView[] {
    return [...this.views.values()];
  }

  /** Gives the path of the view of these files, of which there is only one. */
  add(files: Omit<FileView, "name">): string[] {
    const key = JSON.stringify(files);
    const view = this.views.get(key) ?? { name: `firesteel_files_${this.views.size + 1}`, ...files };
    this.views.set(key, view);
    return [view.name];
  }

  /** As `add`, if the table is named as in csv.`PATH`. */
  addNamed({ path }: TableName): string[] | undefined {
    const inputFormat = formatInName(path);
    return inputFormat && this.add({ paths: [path[1]], inputFormat });
  }
}
