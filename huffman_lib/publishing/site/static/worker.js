// Runs Python. The first message says where its files are, and each later one is a request.

const SIGINT = 2;
const REPEAT_MILLISECONDS = 100; // a bare `except:` may swallow a signal, but handling one takes time
let deadline = Infinity;

/** @param {number} seconds until the running code is interrupted, or 0 for never */
function alarm(seconds) {
  deadline = seconds ? Date.now() + 1000 * seconds : Infinity;
  postMessage({ alarm: seconds });
}

// Pyodide polls this for signals. A real shared buffer would need special headers from the host.
const signals = {
  get 0() {
    if (Date.now() < deadline) return 0;
    deadline = Date.now() + REPEAT_MILLISECONDS;
    return SIGINT;
  },
  set 0(_cleared) {},
};

/**
 * Start fetching the large files, and report on their progress.
 * @param {Record<string, number>} sizes
 * @param {string} base
 */
function download(sizes, base) {
  const total = Object.values(sizes).reduce((sum, size) => sum + size);
  let done = 0;
  /** @param {string} url */
  async function counted(url) {
    const response = await fetch(url);
    if (!response.ok || !response.body) throw new Error(`${url}: ${response.status}`);
    const counter = new TransformStream({
      transform(chunk, out) {
        postMessage({ progress: (0.9 * (done += chunk.length)) / total });
        out.enqueue(chunk);
      },
    });
    // Not every host knows this type, and the browser insists on it.
    const headers = { "Content-Type": url.endsWith(".wasm") ? "application/wasm" : "application/zip" };
    return new Response(response.body.pipeThrough(counter), { headers });
  }
  return new Map(Object.keys(sizes).map((name) => [base + name, counted(base + name)]));
}

/** @param {{base: string, pyodide: string, downloads: Record<string, number>}} site */
async function load({ base, pyodide: folder, downloads }) {
  const files = download(downloads, base);
  const usualFetch = fetch;
  self.fetch = (url, options) => files.get(String(url)) ?? usualFetch(url, options);
  const library = fetch(new URL("library.zip", import.meta.url)).then((zip) => zip.arrayBuffer());
  const indexURL = `${base}${folder}/`;
  const [{ loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    import(`${indexURL}pyodide.js`),
    import(`${indexURL}pyodide.asm.js`),
    ...files.values(),
  ]);
  // Pyodide only warns if its WebAssembly is damaged, and then waits for ever.
  console.warn = (warning) => String(warning).includes("wasm inst") && postMessage({ failure: warning });
  const python = await loadPyodide({ indexURL, createPyodideModule });
  python.FS.writeFile("/library.zip", new Uint8Array(await library));
  python.runPython("import shutil, site; shutil.unpack_archive('/library.zip', site.getsitepackages()[0])");
  python.setInterruptBuffer(signals);
  return python.pyimport("huffman_lib.publishing.site.browser.requests").reply;
}

self.onmessage = async ({ data: site }) => {
  try {
    const reply = await load(site);
    self.onmessage = ({ data: request }) => {
      try {
        postMessage({ reply: reply(request, alarm) });
      } catch (error) {
        const { name, message } = /** @type {Error} */ (error);
        deadline = Infinity;
        postMessage(name === "PythonError" ? { failure: message.trim().split("\n").pop() } : { crashed: true });
      }
    };
    postMessage({ ready: true });
  } catch (error) {
    postMessage({ failure: String(error) });
  }
};
