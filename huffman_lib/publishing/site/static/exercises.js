// An exercise: its editor and its buttons. Python gives every verdict, hint and solution.

import { makeEditor } from "./editor.js";
import { button, data, one, show } from "./page.js";
import * as progress from "./progress.js";
import { ask } from "./python.js";

/** Each editor on the page, by the number of the cell that it stands for. @type {Map<number, {value: string}>} */
const editors = new Map();

/** @param {HTMLElement} exercise */
export function driveExercise(exercise) {
  const key = exercise.dataset.key ?? "";
  const cell = Number(exercise.dataset.cell);
  const [verdict, help, waiting] = [".verdict", ".help", ".waiting"].map((s) => one(s, exercise));
  const starter = one(".editor", exercise).textContent ?? "";
  let [stage, isChecking] = [0, false];

  const editor = makeEditor(one(".editor", exercise), {
    value: progress.answer(key)?.code ?? starter,
    label: `Your answer to ${exercise.dataset.title}`,
    wrap: !starter.includes("\n"), // a value is easier to read wrapped, and a function is not
    changed: () => keep({}),
    submit: check,
  });
  editors.set(cell, editor);

  /** @param {Partial<progress.Answer>} more */
  function keep(more) {
    verdict.classList.add("stale");
    if (!progress.keep(key, { code: editor.value, ...more })) {
      waiting.textContent = "This browser does not let the page save, so copy your answer to keep it.";
    }
  }

  /** The last answer that passed, or else the last that was replaced. */
  function another() {
    const kept = progress.answer(key);
    return [kept?.right, kept?.other].find((code) => code && code !== editor.value);
  }

  function refresh() {
    const kept = progress.answer(key);
    if (kept && kept.code !== editor.value) editor.value = kept.code;
    const solved = kept?.right === editor.value ? "✓ Solved" : "Solved earlier";
    one(".solved", exercise).textContent = kept?.solved ? solved : "";
    button("back", exercise).hidden = !another();
  }

  /** The learner's earlier answers count as part of the lesson, as they do in a notebook. @param {object} request */
  function askAbout(request) {
    const above = data.cells.slice(0, cell).map((code, i) => editors.get(i)?.value ?? code);
    const below = data.cells.filter((_, i) => i > cell && !editors.has(i));
    const { asks, answer } = exercise.dataset;
    return ask({ ...request, above, below, exercise: asks, answer }, waiting);
  }

  async function check() {
    if (isChecking) return;
    isChecking = true;
    verdict.replaceChildren();
    const code = editor.value;
    const reply = await askAbout({ action: "check", code });
    isChecking = false;
    if (reply?.passed) keep({ solved: true, right: code });
    verdict.classList.toggle("stale", code !== editor.value);
    if (reply) show(verdict, reply.html);
    else [verdict.textContent, waiting.textContent] = [`✗ ${waiting.textContent}`, ""];
  }

  /** @param {object} request */
  async function showHelp(request) {
    const reply = await askAbout(request);
    if (reply) show(help, reply.html);
    button("hint", exercise).textContent = reply?.more ? "Next hint" : "Hint";
  }

  /** Nothing is lost: what was there becomes the other answer. @param {string} code */
  function swapFor(code) {
    const other = editor.value === starter ? progress.answer(key)?.other : editor.value;
    editor.value = code;
    keep({ other });
    verdict.replaceChildren();
  }

  button("check", exercise).addEventListener("click", check);
  button("hint", exercise).addEventListener("click", () => showHelp({ action: "hints", stage: ++stage }));
  button("solution", exercise).addEventListener("click", () => showHelp({ action: "solution" }));
  button("reset", exercise).addEventListener("click", () => swapFor(starter));
  button("back", exercise).addEventListener("click", () => swapFor(another() ?? ""));
  exercise.addEventListener("renew", () => {
    swapFor(starter);
    keep({ solved: false, right: undefined, other: undefined });
    help.replaceChildren();
    stage = 0;
  });
  progress.follow(refresh);
}
