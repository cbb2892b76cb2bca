// A code editor. Underneath it is a plain textarea, which suits phones and screen readers.

import { createEditor } from "./prism-code-editor/dist/index.js";
import { defaultKeymap, editHistory, editorCommands } from "./prism-code-editor/dist/extensions/commands/index.js";
import "./prism-code-editor/dist/languages/python.js";
import "./prism-code-editor/dist/prism/languages/python.js";

/**
 * @param {HTMLElement} place
 * @param {{value: string, label: string, wrap: boolean, changed: () => void, submit: () => void}} options
 * @returns {{value: string}}
 */
export function makeEditor(place, { value, label, wrap, changed, submit }) {
  place.replaceChildren();
  const settings = { language: "python", value, tabSize: 4, insertSpaces: true, wordWrap: wrap };
  const editor = createEditor(place, settings, editorCommands(defaultKeymap, []), editHistory());
  editor.textarea.ariaLabel = label;
  editor.textarea.setAttribute("autocorrect", "off");
  editor.textarea.addEventListener("input", changed);
  // A phone's keyboard makes curly quotes, which Python refuses.
  editor.textarea.addEventListener("beforeinput", (event) => {
    const straight = { "“": '"', "”": '"', "‘": "'", "’": "'" }[event.data ?? ""];
    if (straight && event.cancelable) {
      event.preventDefault();
      document.execCommand("insertText", false, straight);
    }
  });

  let mayLeave = false;
  /** @param {KeyboardEvent} event */
  function onKey(event) {
    if (event.key === "Enter" && (event.shiftKey || event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      event.stopPropagation();
      submit();
    }
    if (event.key === "Tab" && mayLeave) event.stopPropagation();
    if (event.key !== "Shift") mayLeave = event.key === "Escape";
  }
  place.addEventListener("keydown", onKey, { capture: true });

  return {
    get value() {
      return editor.value;
    },
    set value(text) {
      editor.setOptions({ value: text });
    },
  };
}
