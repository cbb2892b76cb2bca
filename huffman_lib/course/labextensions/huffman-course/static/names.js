// JupyterLab gives a PNG output no alt text, and ipywidgets gives a slider's handle and the
// play buttons no name. Python cannot set either, so this extension does.
"use strict";
{
  /**
   * Our PNGs carry their description in a text chunk, which follows the 33 bytes of the header.
   * @param {string} base64
   */
  function description(base64) {
    const KEYWORD = "iTXtDescription\0\0\0\0\0";
    const start = atob(base64.slice(0, 80));
    if (!start.startsWith(KEYWORD, 37)) return "";
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const end = 41 + new DataView(bytes.buffer).getUint32(33);
    return new TextDecoder().decode(bytes.subarray(37 + KEYWORD.length, end));
  }

  const described = new WeakSet();

  function nameEverything() {
    for (const image of document.querySelectorAll(".jp-RenderedImage img:not([alt])")) {
      const [, base64] = (image.getAttribute("src") ?? "").split("data:image/png;base64,");
      if (!base64 || described.has(image)) continue;
      described.add(image);
      const text = description(base64);
      if (text) image.setAttribute("alt", text);
    }
    for (const slider of document.querySelectorAll(".hl-controls .widget-slider")) {
      const name = slider.querySelector(".widget-label")?.textContent ?? "";
      slider.querySelector(".noUi-handle")?.setAttribute("aria-label", name);
    }
    for (const player of document.querySelectorAll(".hl-controls .widget-play")) {
      ["Play or pause", "Stop", "Repeat"].forEach((name, place) => {
        player.querySelectorAll("button")[place]?.setAttribute("aria-label", name);
      });
    }
  }

  /**
   * An activity's button offers another move once it is pressed, which nobody has chosen.
   * @param {MouseEvent} click
   */
  function ignoreDoubleClick(click) {
    const changing = click.target instanceof Element && click.target.closest(".hl-changing");
    if (changing && click.detail > 1) click.stopPropagation();
  }

  const plugin = {
    id: "huffman-course:names",
    autoStart: true,
    activate() {
      document.addEventListener("click", ignoreDoubleClick, { capture: true });
      new MutationObserver(nameEverything).observe(document.body, { childList: true, subtree: true });
    },
  };

  // The two calls that JupyterLab makes of a prebuilt extension. This one imports nothing.
  const containers = Reflect.get(window, "_JUPYTERLAB") ?? {};
  containers["huffman-course"] = {
    init() {},
    get: async () => () => ({ __esModule: true, default: plugin }),
  };
  Reflect.set(window, "_JUPYTERLAB", containers);
}
