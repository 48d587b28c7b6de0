/** Rows from a file, chosen or dropped anywhere on the page. */
import { byId } from "./render.js";

const MOST_MEGABYTES = 20;

export function acceptFiles(onText: (text: string) => void): void {
  const chooser = byId<HTMLInputElement>("file");
  const panel = byId("rows-panel");
  const load = async (file: File | undefined): Promise<void> => {
    if (!file) return;
    const refuse = (reason: string): void => byId("rows-fault").replaceChildren(`${file.name} ${reason}`);
    if (file.size > MOST_MEGABYTES * 1e6) refuse(`is over ${MOST_MEGABYTES} MB. Use firesteel run for large files.`);
    // The editor keeps one character for each line break, and places in the text must agree with it.
    else
      await file.text().then(
        (text) => onText(text.replaceAll("\r\n", "\n")),
        () => refuse("cannot be read."),
      );
  };

  byId("open").onclick = () => chooser.click();
  chooser.onchange = async () => {
    await load(chooser.files?.[0]);
    chooser.value = "";
  };
  for (const name of ["dragover", "dragleave", "drop"] as const) {
    const handle = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      panel.classList.toggle("dropping", name === "dragover");
      if (name === "drop") void load(event.dataTransfer.files[0]);
    };
    // Captured, or an editor would insert the file at its cursor.
    addEventListener(name, handle, { capture: true });
  }
}
