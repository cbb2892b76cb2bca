// The page's side of the worker: starting it, asking it one thing at a time, and ending it.

import { data, one } from "./page.js";

const GRACE_SECONDS = 3; // after the worker's own alarm, which a loop inside C cannot hear
const NOT_LOADED = "Python could not be loaded. You can still read; to try again, reload the page.";
const STOPPED = "Your code was stopped, because it was still running. Is there an endless loop?";
const CRASHED = "Your code was stopped, because Python ran out of memory or recursed too deep.";

const status = one("#python");
/** @type {Promise<Worker> | undefined} */
let started;
let isReady = false;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @param {number} share */
function showProgress(share) {
  if (!status.querySelector("progress")) {
    status.innerHTML = 'Loading Python… <progress aria-label="Loading Python"></progress>';
  }
  /** @type {HTMLProgressElement} */ (one("progress", status)).value = share;
}

/** @returns {Promise<Worker>} */
function launch() {
  showProgress(0);
  return new Promise((resolve, reject) => {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message));
    };
    worker.onmessage = ({ data: message }) => {
      if ("progress" in message) showProgress(message.progress);
      else if (message.ready) resolve(worker);
      else reject(new Error(message.failure));
    };
    worker.postMessage({ ...data, base: new URL(".", location.href).href });
  });
}

export function start() {
  started ??= launch().then(
    (worker) => {
      [isReady, status.textContent, status.dataset.state] = [true, "Python is ready", "ready"];
      return worker;
    },
    (error) => {
      console.warn(error);
      [status.textContent, status.dataset.state] = ["Python could not be loaded", "failed"];
      throw new Error(NOT_LOADED);
    },
  );
  started.catch(() => {}); // whoever asks for something is told
  return started;
}

/** @param {object} request */
async function send(request) {
  const worker = await start();
  return new Promise((resolve, reject) => {
    let watchdog = 0;
    /** @param {string} why */
    function restart(why) {
      worker.terminate();
      [started, isReady, status.dataset.state] = [undefined, false, "loading"];
      start();
      reject(new Error(why));
    }
    worker.onmessage = ({ data: message }) => {
      clearTimeout(watchdog);
      if (message.alarm) {
        watchdog = setTimeout(() => restart(STOPPED), 1000 * (message.alarm + GRACE_SECONDS));
      } else if (message.crashed) restart(CRASHED);
      else if (message.failure) reject(new Error(`That did not work here: ${message.failure}`));
      else if (message.reply) resolve(JSON.parse(message.reply));
    };
    worker.postMessage(JSON.stringify(request));
  });
}

/**
 * Ask Python. The reply is null if there is none, and then `waiting` says why.
 * @param {object} request
 * @param {HTMLElement} waiting
 * @returns {Promise<any>}
 */
export async function ask(request, waiting) {
  const sentence = isReady ? "Working…" : "Waiting for Python to load…";
  const slow = setTimeout(() => (waiting.textContent = sentence), isReady ? 400 : 0);
  const sent = queue.then(() => send(request));
  queue = sent.catch(() => {});
  try {
    const reply = await sent;
    waiting.textContent = "";
    return reply;
  } catch (error) {
    waiting.textContent = /** @type {Error} */ (error).message;
    return null;
  } finally {
    clearTimeout(slow);
  }
}
