"""Make the lesson's slides from the chapters' own boxes and outputs, so that they cannot drift from the book."""

import re
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx

# Each slide is a heading, a chapter, and what to take from it: a box by its title, or a cell's output by its code.
SLIDES = [
    ("3,735 places, 300 visits", "01", "plot_strata(strata)"),
    ("The allocation matters", "01", "figures.sampling("),
    ("The variance", "01", "The variance of the stratified estimate"),
    ("The problem", "01", "Problem 1"),
    ("Without bounds", "02", "Neyman's allocation"),
    ("Sixty-four out of six", "02", "plot_allocation(poland, neyman("),
    ("Your turn", "02", "figures.by_hand("),
    ("Is one repair enough?", "02", "Predict first"),
    ("A bound pushes back", "03", "figures.two_strata("),
    ("Choose a set", "03", "The function s and the V-allocation"),
    ("The test", "04", "Theorem 1.1"),
    ("Find the set", "04", "figures.take_all("),
    ("The algorithm", "06", "The algorithm rNa"),
    ("Round by round", "06", "figures.rounds("),
    ("Any regrets?", "06", "Predict first"),
    ("When s grows", "05", "Lemma 2.1"),
    ("The invariant", "06", "Justified sets"),
    ("A round keeps it", "06", "Lemma: a round keeps the set justified"),
    ("The result", "06", "Theorem 2.2"),
    ("The proof", "06", "Proof of Theorem 2.2"),
]
OPENING = """# Slides for the lesson

These go with [the 90-minute lesson](#lesson).
When presenting, use Page Down and Page Up, or the arrow keys; Escape ends it.

<button type="button" data-present>Present</button>
"""


def _material(chapter: Any, wanted: str) -> Any:
    for cell in chapter.cells:
        if cell.cell_type == "code" and wanted in cell.source:
            return nbformat.v4.new_code_cell(cell.source, outputs=cell.outputs, metadata={"tags": ["remove-input"]})
        if box := re.search(rf"^(:{{3,}})\{{admonition\}} {re.escape(wanted)}\n.*?^\1$", cell.source, re.M | re.S):
            return nbformat.v4.new_markdown_cell(re.sub(r"^:name: .*\n| \[✓[^)]*\)", "", box[0], flags=re.M))
    raise LookupError(f"No box or cell in the chapter matches {wanted!r}: update SLIDES.")


def write_slides(app: Sphinx, _config: Any) -> None:
    folder = Path(app.srcdir) / "chapters"
    cells = [nbformat.v4.new_markdown_cell(OPENING)]
    for heading, number, wanted in SLIDES:
        chapter = nbformat.read(next(folder.glob(f"{number}_*.ipynb")), as_version=4)
        cells += [nbformat.v4.new_markdown_cell(f"## {heading}"), _material(chapter, wanted)]
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=chapter.metadata), folder / "slides.ipynb")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", write_slides, priority=600)  # After the chapters have been staged.
    return {"parallel_read_safe": True}
