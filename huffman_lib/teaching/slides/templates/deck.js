// A slide that holds too much is shrunk, since that is better than being cut off.
function fit(slide) {
  const parts = [...slide.children].filter((part) => !part.matches("aside"));
  for (let zoom = 1; zoom > 0.3; zoom -= 0.05) {
    parts.forEach((part) => (part.style.zoom = zoom));
    const room = slide.getBoundingClientRect();
    const bottom = Math.max(...parts.map((part) => part.getBoundingClientRect().bottom));
    const scale = room.width / 1280;
    if (bottom - room.top <= 690 * scale && slide.scrollWidth <= slide.clientWidth) return;
    slide.dataset.shrunk = "";
  }
}

Reveal.on("pdf-ready", () => {
  document.querySelectorAll(".pdf-page section").forEach(fit);
  document.documentElement.dataset.printable = "";
});
Reveal.on("slidechanged", (event) => fit(event.currentSlide));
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
  scrollActivationWidth: null,
  pdfMaxPagesPerSlide: 1,
  plugins: [RevealNotes],
}).then(() => document.fonts.ready.then(() => fit(Reveal.getCurrentSlide())));
