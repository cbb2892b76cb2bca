// Brings a page to life. Its text and pictures are there without this.

import { driveActivity } from "./activities.js";
import { driveExportAndImport, showTallies } from "./contents.js";
import { driveExercise } from "./exercises.js";
import { driveExplorers } from "./explorers.js";
import { all, markCutPictures, one } from "./page.js";
import { drivePractice } from "./practice.js";
import { follow } from "./progress.js";
import { ask, start } from "./python.js";

const root = document.documentElement;

one("#theme").addEventListener("click", () => {
  root.dataset.theme = getComputedStyle(root).colorScheme === "dark" ? "light" : "dark";
  try {
    localStorage.setItem("huffman-course-theme", root.dataset.theme);
  } catch {
    // Then it lasts only for this page.
  }
});

addEventListener("click", ({ target }) => {
  const picture = target instanceof Element && target.closest(".picture.cut");
  if (!picture) return;
  const before = picture.getBoundingClientRect().top;
  root.classList.toggle("whole-pictures");
  scrollBy(0, picture.getBoundingClientRect().top - before);
});
addEventListener("resize", () => markCutPictures(document));
markCutPictures(document);

// The frames go first, so that on a slow line the explorers do not wait for Python.
const framesHaveCome = driveExplorers().then(() => void start());
all(".activity").forEach(driveActivity);
all(".exercise").forEach(driveExercise);
all("#practice").forEach(drivePractice);
all("#progress").forEach(driveExportAndImport);
follow(showTallies);
const approach = new IntersectionObserver((entries) => {
  if (!entries.some((entry) => entry.isIntersecting)) return;
  approach.disconnect();
  framesHaveCome.then(() => ask({ action: "prepare" }, document.createElement("p")));
});
all(".activity, .inputs").forEach((element) => approach.observe(element));
root.classList.add("ready");
