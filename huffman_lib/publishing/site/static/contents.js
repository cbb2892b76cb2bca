// Progress in the contents, and the front page's buttons for export and import.

import { all, one } from "./page.js";
import * as progress from "./progress.js";

export function showTallies() {
  for (const tally of all(".tally")) {
    /** @type {string[]} */
    const keys = JSON.parse(tally.dataset.keys ?? "[]");
    const solved = keys.filter((key) => progress.answer(key)?.solved).length;
    const isDone = solved > 0 && solved === keys.length;
    tally.textContent = keys.length ? `${isDone ? "✓ " : ""}${solved} of ${keys.length}` : "";
    tally.title = "Exercises solved";
    tally.classList.toggle("done", isDone);
  }
}

export function driveExportAndImport() {
  one("#export").addEventListener("click", () => {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([progress.exported()], { type: "application/json" }));
    link.download = "huffman-course-work.json";
    link.click();
  });
  /** @type {HTMLInputElement} */
  const chooser = one("#import");
  chooser.addEventListener("change", async () => {
    const [file] = chooser.files ?? [];
    if (file) one("#imported").textContent = progress.imported(await file.text());
    chooser.value = "";
  });
}
