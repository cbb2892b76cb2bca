// Runs before the page is drawn, so that it neither flashes nor jumps.

// Opened from a disk, a page can load no modules, so it stays as it is without scripts.
document.documentElement.classList.toggle("scripted", location.protocol !== "file:");
try {
  const theme = localStorage.getItem("huffman-course-theme");
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is forbidden, so the system's theme stands.
}
