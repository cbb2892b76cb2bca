/**
 * Text is set as large as its slide allows. One that holds too much is shrunk, not cut off.
 * @param {Element} slide
 */
function fit(slide) {
  const parts = [...slide.children].filter((part) => !part.matches("aside, h1, h2, h3"));
  const largest = slide.querySelector("figure, h1") ? 100 : 125;
  for (let percent = largest; percent >= 30; percent -= 5) {
    parts.forEach((part) => part instanceof HTMLElement && (part.style.zoom = `${percent}%`));
    slide.toggleAttribute("data-shrunk", percent < 100);
    const room = slide.getBoundingClientRect();
    const bottom = Math.max(...parts.map((part) => part.getBoundingClientRect().bottom));
    const depth = ((bottom - room.top) * 1280) / room.width;
    const wide = [...slide.querySelectorAll("pre, div, p")].some(
      (part) => part.scrollWidth > part.clientWidth + 1,
    );
    if (depth <= (percent > 100 ? 650 : 690) && !wide) return;
  }
}

Reveal.on("pdf-ready", () => {
  document.querySelectorAll(".pdf-page section").forEach(fit);
  document.documentElement.dataset.printable = "";
});
Reveal.on("slidechanged", () => fit(Reveal.getCurrentSlide()));
Reveal.initialize({
  width: 1280,
  height: 720,
  margin: 0,
  maxScale: 4,
  center: false,
  controls: false,
  hash: true,
  navigationMode: "linear",
  slideNumber: "c/t",
  transition: "none",
  backgroundTransition: "none",
  scrollActivationWidth: 0,
  pdfMaxPagesPerSlide: 1,
  plugins: [RevealNotes],
}).then(() => document.fonts.ready.then(() => fit(Reveal.getCurrentSlide())));
