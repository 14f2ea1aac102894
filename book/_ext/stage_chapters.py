"""Copy the notebooks into the book's folder: _toc.yml cannot reach outside it, and Windows has no symlinks."""

import re
import shutil
from pathlib import Path
from typing import Any

import nbformat
from sphinx.application import Sphinx


def stage(app: Sphinx, _config: Any) -> None:
    target = Path(app.srcdir) / "chapters"
    shutil.rmtree(target, ignore_errors=True)
    target.mkdir()
    for source in (Path(app.srcdir).parent / "notebooks").glob("*.ipynb"):
        notebook = nbformat.read(source, as_version=4)
        for cell in notebook.cells:
            if cell.cell_type == "markdown":
                # JupyterLab needs the file's name in a link. Sphinx finds a label anywhere, and checks it.
                cell.source = re.sub(r"\]\(\w+\.ipynb#", "](#", cell.source)
        nbformat.write(notebook, target / source.name)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", stage)
    return {"parallel_read_safe": True}
