// What the build wrote into the page, and ways to find its elements.

/** @type {{pyodide: string, downloads: Record<string, number>, frames: string, cells: string[]}} */
export const data = JSON.parse(one("#page-data").textContent ?? "");

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {T}
 */
export function one(selector, within = document) {
  return /** @type {T} */ (within.querySelector(selector));
}

/**
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {T[]}
 */
export function all(selector, within = document) {
  return /** @type {T[]} */ ([...within.querySelectorAll(selector)]);
}

/**
 * @param {string} does
 * @param {HTMLElement} within
 * @returns {HTMLButtonElement}
 */
export function button(does, within) {
  return one(`[data-does="${does}"]`, within);
}

/** Mark the pictures that are too wide for a phone. @param {ParentNode} within */
export function markCutPictures(within) {
  for (const picture of all(".picture", within)) {
    const least = 0.7 * parseFloat(picture.style.getPropertyValue("--width"));
    picture.classList.toggle("cut", least > one("main").clientWidth);
  }
}

/**
 * Show a frame. Its picture stays scrolled to where the last one was.
 * @param {HTMLElement} screen
 * @param {string} html made by our Python, which escapes whatever the learner typed
 */
export function show(screen, html) {
  const left = screen.querySelector(".picture")?.scrollLeft ?? 0;
  screen.innerHTML = html;
  markCutPictures(screen);
  screen.querySelector(".picture")?.scrollTo({ left });
}
