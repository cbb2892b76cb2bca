"""Step through a deck with the arrow key, and note what the audience sees at each step."""

LOOK = """() => {
  const slide = Reveal.getCurrentSlide();
  const seen = (e) => !e.closest('aside') && e.checkVisibility({visibilityProperty: true});
  const all = [...slide.querySelectorAll('*')].filter(seen).filter((e) => !e.closest('svg *'));
  const outside = all.filter((e) => {
    const box = e.getBoundingClientRect();
    const clipped = e.matches('pre, table') && e.scrollWidth > e.clientWidth + 1;
    return clipped || box.left < 0 || box.top < 0 || box.right > 1280 || box.bottom > 700;
  });
  const texts = all.filter((e) => [...e.childNodes].some((n) => n.nodeType === 3 && n.data.trim()));
  const scale = (e) => e.currentCSSZoom * Reveal.getScale();
  const size = (e) => parseFloat(getComputedStyle(e).fontSize) * scale(e);
  const least = (elements) => Math.min(99, ...elements.map(size));
  const zoom = (svg) => svg.getBoundingClientRect().width / svg.viewBox.baseVal.width;
  return {
    heading: slide.querySelector('h1, h2, h3')?.innerText ?? '',
    text: slide.innerText,
    notes: Reveal.getSlideNotes() ?? '',
    number: document.querySelector('.slide-number').innerText,
    blank: !all.some((e) => e.matches('p, li, img, svg, pre, table, h1')),
    shrunk: 'shrunk' in slide.dataset,
    outside: outside.map((e) => e.tagName),
    body_size: least(texts.filter((e) => !e.closest('pre, code, table, sup, sub'))),
    number_size: size(document.querySelector('.slide-number a')),
    says: all.some((e) => e.matches('p, li, figcaption, h1')),
    code_size: least(texts.filter((e) => e.closest('pre, code, table, sup, sub'))),
    images: all.filter((e) => e.matches('img, figure svg')).map((e) => ({
      alt: e.alt ?? e.ariaLabel, src: e.src ?? e.innerHTML, loaded: e.naturalWidth !== 0,
      box: e.getBoundingClientRect().toJSON(),
      text_size: Math.min(99, ...[...e.querySelectorAll('text')].map(
        (t) => t.getAttribute('font-size') * zoom(e))),
    })),
    last: Reveal.isLastSlide() && !Reveal.availableFragments().next,
  };
}"""


def walk(page, path, each_step=lambda step: None):
    """The steps, and any network request or console error on the way."""
    complaints = []
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or complaints.append(r.url))
    page.on("console", lambda m: m.type == "error" and complaints.append(m.text))
    page.on("pageerror", lambda error: complaints.append(str(error)))
    page.goto(path.as_uri())
    page.wait_for_function("Reveal.isReady() && document.fonts.status === 'loaded'")
    steps = []
    while not steps or not steps[-1]["last"]:
        assert len(steps) < 300, "the arrow key does not reach the end"
        steps.append(page.evaluate(LOOK))
        each_step(steps[-1])
        page.keyboard.press("ArrowRight")
    return steps, complaints
