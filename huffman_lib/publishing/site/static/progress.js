// The learner's answers, kept in this browser under each exercise's name.

/** @typedef {{code: string, solved: boolean, time: number, right?: string, other?: string}} Answer */

const PREFIX = "huffman-course:";
const FORMAT = "huffman-course progress";
const VERSION = 1;

/** For a browser that forbids storage, or has run out of it. @type {Map<string, Answer>} */
const unsaved = new Map();
/** @type {(() => void)[]} */
const followers = [];

/**
 * @param {any} value from storage or from a file, so it may be anything
 * @returns {Answer | undefined}
 */
function asAnswer(value) {
  if (typeof value?.code !== "string") return undefined;
  const [right, other] = [value.right, value.other].map((code) => (typeof code === "string" ? code : undefined));
  return { code: value.code, solved: value.solved === true, time: Number(value.time) || 0, right, other };
}

/** @param {string} key */
export function answer(key) {
  try {
    return unsaved.get(key) ?? asAnswer(JSON.parse(localStorage.getItem(PREFIX + key) ?? "null"));
  } catch {
    return undefined;
  }
}

/**
 * @param {string} key
 * @param {Partial<Answer> & {code: string}} changes
 * @returns {boolean} whether it will outlast the page
 */
export function keep(key, changes) {
  const kept = { solved: false, ...answer(key), time: Date.now(), ...changes };
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(kept));
    unsaved.delete(key);
  } catch {
    unsaved.set(key, kept);
  }
  for (const follower of followers) follower();
  return !unsaved.has(key);
}

/** Call this now, and after every change here or in another tab. @param {() => void} follower */
export function follow(follower) {
  followers.push(follower);
  addEventListener("storage", follower);
  addEventListener("pageshow", follower);
  follower();
}

export function exported() {
  const keys = [...unsaved.keys()];
  try {
    keys.push(...Object.keys(localStorage).filter((k) => k.startsWith(PREFIX)).map((k) => k.slice(PREFIX.length)));
  } catch {
    // There is only what is unsaved.
  }
  const answers = Object.fromEntries(keys.sort().map((key) => [key, answer(key)]));
  return JSON.stringify({ format: FORMAT, version: VERSION, answers }, null, 1);
}

/**
 * Where both have an answer, the newer is shown and the older is kept as the other one.
 * @param {string} text
 * @returns {string} what happened
 */
export function imported(text) {
  let file;
  try {
    file = JSON.parse(text);
  } catch {
    // It is refused below.
  }
  if (file?.format !== FORMAT || !(file.answers instanceof Object)) {
    return "That is not a file of work exported from this course. Nothing has changed.";
  }
  if (file.version !== VERSION) return "That file is from a later version of the course. Nothing has changed.";
  let [count, differing, allSaved] = [0, 0, true];
  for (const [key, value] of Object.entries(file.answers)) {
    const theirs = asAnswer(value);
    if (!theirs) continue;
    const ours = answer(key) ?? theirs;
    const [newer, older] = theirs.time > ours.time ? [theirs, ours] : [ours, theirs];
    const differs = newer.code !== older.code;
    const other = differs ? older.code : (newer.other ?? older.other);
    const [solved, right] = [ours.solved || theirs.solved, newer.right ?? older.right];
    allSaved = keep(key, { ...newer, solved, right, other }) && allSaved;
    [count, differing] = [count + 1, differing + Number(differs)];
  }
  if (!allSaved) return "This browser does not let the page save all of that work.";
  const clashes = ` For ${differing} you had another here: the newer shows, and a button brings back the older.`;
  return `Imported ${count} ${count === 1 ? "answer" : "answers"}.${differing ? clashes : ""}`;
}
