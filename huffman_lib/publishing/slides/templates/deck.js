const WIDEST = 1200;
const DEEPEST = 692;
const LARGEST_SCALE = 2.2;

/**
 * How far down the slide its contents reach.
 * @param {Element} slide
 */
function depthOf(slide) {
  const room = slide.getBoundingClientRect();
  const parts = [...slide.children].filter((part) => !part.matches("aside"));
  const bottom = Math.max(...parts.map((part) => part.getBoundingClientRect().bottom));
  return ((bottom - room.top) * 1280) / room.width;
}

/**
 * Our pictures take the room that the text leaves them.
 * @param {Element} slide
 */
function fitPictures(slide) {
  /** @type {SVGSVGElement[]} */
  const pictures = [...slide.querySelectorAll("svg")].filter((svg) => svg.matches(".hl-picture"));
  /** @param {number} scale */
  const enlarge = (scale) => {
    for (const { style, viewBox } of pictures) {
      style.width = `${Math.min(WIDEST, viewBox.baseVal.width * scale)}px`;
    }
  };
  enlarge(1);
  const height = pictures.reduce((sum, picture) => sum + picture.viewBox.baseVal.height, 0);
  enlarge(Math.max(0.8, Math.min(LARGEST_SCALE, 1 + (DEEPEST - 1 - depthOf(slide)) / height)));
}

/**
 * Text is set as large as its slide allows. One that holds too much is shrunk, not cut off.
 * @param {Element} slide
 */
function fit(slide) {
  const parts = [...slide.children].filter((part) => !part.matches("aside, h1, h2, h3"));
  const largest = slide.querySelector("figure, h1") ? 100 : 140;
  for (let percent = largest; percent >= 30; percent -= 5) {
    parts.forEach((part) => part instanceof HTMLElement && (part.style.zoom = `${percent}%`));
    if (percent === 100) fitPictures(slide);
    slide.toggleAttribute("data-shrunk", percent < 100);
    const wide = [...slide.querySelectorAll("pre, div, p")].some(
      (part) => part.scrollWidth > part.clientWidth + 1,
    );
    if (depthOf(slide) <= (percent > 100 ? 650 : DEEPEST) && !wide) return;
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
