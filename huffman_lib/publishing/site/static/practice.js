// The practice page. The problem in hand is remembered, so that its answer still fits tomorrow.

import { one, show } from "./page.js";
import * as progress from "./progress.js";
import { ask } from "./python.js";

const KEY = "practice/problem";

/** @param {HTMLElement} chooser */
export function drivePractice(chooser) {
  const exercise = one(".exercise");
  /** @type {HTMLSelectElement} */
  const kinds = one("select", chooser);

  /** @param {number | null} seed of an earlier problem, or null for a new one */
  async function pose(seed) {
    const kind = kinds.value;
    const problem = await ask({ action: "practice", kind, seed }, one(".waiting", chooser));
    if (!problem) return;
    show(one(".screen", chooser), problem.html);
    exercise.dataset.asks = `hl.practice("${kind}", ${problem.seed})`;
    exercise.hidden = false;
    progress.keep(KEY, { code: `${kind} ${problem.seed}` });
    if (seed === null) exercise.dispatchEvent(new Event("renew"));
  }

  exercise.hidden = true;
  const [kind, seed] = progress.answer(KEY)?.code.split(" ") ?? [];
  const wanted = location.hash.slice(1) || kind;
  if ([...kinds.options].some((option) => option.value === wanted)) kinds.value = wanted;
  kinds.addEventListener("change", () => {
    history.replaceState(null, "", `#${kinds.value}`);
    pose(null);
  });
  one("button", chooser).addEventListener("click", () => pose(null));
  pose(kinds.value === kind && /^\d+$/.test(seed) ? Number(seed) : null);
}
