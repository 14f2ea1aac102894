// A table or a formula that is wider than the page scrolls sideways. Let the keyboard reach it.
addEventListener("DOMContentLoaded", () => {
  const mark = (node) => (node.scrollWidth > node.clientWidth ? (node.tabIndex = 0) : node.removeAttribute("tabindex"));
  const watcher = new ResizeObserver((changes) => changes.forEach(({ target }) => mark(target)));
  document.querySelectorAll(".se-table, .se-formulas, div.math").forEach((node) => watcher.observe(node));
});

// MathJax would typeset the whole page in one go, and the figures would be deaf meanwhile. Give it a slice at a time.
async function typesetInSlices() {
  const formulas = [...document.querySelectorAll(".math")];
  for (let done = 0, size = 8; done < formulas.length; done += size, size = Math.min(2 * size, 64)) {
    await new Promise((resume) => setTimeout(resume));
    await MathJax.typesetPromise(formulas.slice(done, done + size));
  }
}
if (window.MathJax) MathJax.startup = { pageReady: typesetInSlices };
