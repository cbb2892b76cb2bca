// Stepping through frames made at build time, and asking Python for others when an input changes.

import { all, button, data, one, show } from "./page.js";
import { ask } from "./python.js";

const PLAY_MILLISECONDS = 1400;

/**
 * @param {HTMLElement} explorer
 * @param {Promise<string[] | undefined>} built
 */
function drive(explorer, built) {
  const { tour, recipe } = JSON.parse(explorer.dataset.settings ?? "");
  const [screen, waiting] = [one(".screen", explorer), one(".waiting", explorer)];
  /** @type {HTMLInputElement} */
  const step = one(".step", explorer);
  /** @type {HTMLInputElement[]} */
  const inputs = all(".inputs [name]", explorer);
  const isTour = tour.length > 1;
  let frames = built;
  let changes = 0; // so that a late reply never replaces a newer picture
  let [isAsking, mustAsk, player] = [false, false, 0];

  function label() {
    for (const slider of /** @type {HTMLInputElement[]} */ (all("[type=range]", explorer))) {
      one(".value", slider.parentElement ?? explorer).textContent = slider.value;
    }
    button("previous", explorer).ariaDisabled = String(step.value === step.min);
    button("next", explorer).ariaDisabled = String(step.value === step.max);
  }

  async function stepped() {
    const [place, change] = [step.valueAsNumber - Number(step.min), ++changes];
    if (isTour) {
      mustAsk = false;
      for (const input of inputs) input.value = tour[place][input.name];
    }
    label();
    const shown = (await frames)?.[place];
    if (!shown) waiting.textContent = "The other steps could not be loaded. Try reloading the page.";
    else if (change === changes) show(screen, shown);
  }

  async function refilm() {
    label();
    [mustAsk, changes] = [true, changes + 1];
    if (isAsking) return;
    for (isAsking = true; mustAsk; ) {
      mustAsk = false;
      const change = changes;
      const values = inputs.map((i) => [i.name, i.type === "range" ? i.valueAsNumber : i.value]);
      const film = await ask({ action: "film", recipe, settings: Object.fromEntries(values) }, waiting);
      if (film && !isTour) {
        [frames, step.max] = [film, String(Number(step.min) + film.length - 1)];
        await stepped();
      } else if (film && (change === changes || mustAsk)) show(screen, film[0]);
    }
    isAsking = false;
  }

  /** @param {number} by */
  function move(by) {
    const before = step.value;
    step.valueAsNumber += by;
    if (step.value !== before) stepped();
    if (step.value === step.max) pause();
  }

  function pause() {
    clearInterval(player);
    [player, button("play", explorer).textContent] = [0, "Play"];
  }

  function play() {
    if (step.value === step.max) move(-step.valueAsNumber);
    player = setInterval(() => move(1), PLAY_MILLISECONDS);
    button("play", explorer).textContent = "Pause";
  }

  step.addEventListener("input", stepped);
  button("previous", explorer).addEventListener("click", () => move(-1));
  button("next", explorer).addEventListener("click", () => move(1));
  button("play", explorer).addEventListener("click", () => (player ? pause() : play()));
  for (const input of inputs) {
    input.addEventListener("input", pause);
    input.addEventListener("input", refilm);
  }
  label();
}

/** Settles once the frames have come, or failed to. */
export function driveExplorers() {
  /** @type {Promise<{tags: string[], films: number[][][]}>} */
  const file = fetch(data.frames).then((response) => response.json());
  const built = file
    .then(({ tags, films }) => films.map((film) => film.map((frame) => frame.map((i) => tags[i]).join(""))))
    .catch(() => []);
  all(".explorer").forEach((explorer, i) => drive(explorer, built.then((frames) => frames[i])));
  return built;
}
