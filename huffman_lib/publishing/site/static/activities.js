// An activity's buttons. All that the page keeps is the list of moves made.

import { all, button, one, show } from "./page.js";
import { ask } from "./python.js";

/** @param {HTMLElement} activity */
export function driveActivity(activity) {
  const moves = one(".moves", activity);
  const [undo, restart] = [button("undo", activity), button("restart", activity)];
  const offered = () => all("button", moves).map((each) => each.textContent);
  /** @type {number[]} */
  let made = [];
  /** @type {number[]} */
  let undone = [];
  let lastPressed = "";
  let queue = Promise.resolve();

  /** Buttons are reused from move to move, so that the focus stays on them. @param {string[]} labels */
  function offer(labels) {
    const hadFocus = activity.contains(document.activeElement);
    while (moves.children.length > labels.length) moves.lastElementChild?.remove();
    while (moves.children.length < labels.length) moves.append(document.createElement("button"));
    labels.forEach((label, i) => (moves.children[i].textContent = label));
    undo.disabled = restart.disabled = !made.length;
    const hasFocus = activity.querySelector(":focus:not(:disabled)");
    if (hadFocus && !hasFocus) one("button:enabled", activity)?.focus({ preventScroll: true });
  }

  /** @param {() => number[] | null} wanted worked out when the moves before it are done */
  function go(wanted) {
    queue = queue.then(async () => {
      const next = wanted();
      const request = { action: "turn", recipe: activity.dataset.recipe, moves: next };
      const turn = next && (await ask(request, one(".waiting", activity)));
      if (!turn) return;
      [made, undone] = [next, turn.undone];
      show(one(".screen", activity), turn.html);
      offer(turn.offered);
    });
  }

  moves.addEventListener("click", ({ target, detail }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    const label = target.textContent ?? "";
    // The second half of a double-click may land on a button that has just taken this place.
    if (detail > 1 && label !== lastPressed) return;
    lastPressed = label;
    go(() => (offered().includes(label) ? [...made, offered().indexOf(label)] : null));
  });
  undo.addEventListener("click", () => go(() => undone));
  restart.addEventListener("click", () => go(() => []));
}
