"""Give a reader her own copy of the notebooks, and open it in JupyterLab."""

import json
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

from ..inputs import InputError


def chapters() -> list[Path]:
    """The notebooks: inside the package if it came from a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    folder = package / "notebooks" if (package / "notebooks").is_dir() else package.parent / "notebooks"
    return sorted(folder.glob("*.ipynb"))


def copy_notebooks(folder: Path, solutions: bool = True) -> list[Path]:
    """Copy the notebooks that the folder lacks, and return those. A file that is there is never touched."""
    folder.mkdir(parents=True, exist_ok=True)
    copied = []
    for source in chapters():
        notebook = json.loads(source.read_text(encoding="utf-8"))
        del notebook["metadata"]["jupytext"]  # The copy has no text twin to be kept in step with.
        notebook["cells"] = [
            cell for cell in notebook["cells"] if solutions or "solution" not in cell["metadata"].get("tags", [])
        ]
        try:
            with (target := folder / source.name).open("x", encoding="utf-8") as file:
                file.write(json.dumps(notebook, indent=1, ensure_ascii=False))
        except FileExistsError:
            continue
        copied.append(target)
    return copied


def open_lab(folder: Path | str) -> int:
    """Run JupyterLab in the folder, on chapter 1, until the reader stops it."""
    if not all(map(find_spec, ["jupyterlab", "ipywidgets", "matplotlib", "sympy"])):
        raise InputError(
            "JupyterLab or a library that the chapters use is missing. "
            'Install this package again with its lab extra: in a clone, pip install ".[lab]".'
        )
    command = [sys.executable, "-m", "jupyterlab", chapters()[0].name]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--allow-root")  # In a container there is often no other user.
    return subprocess.call(command, cwd=folder)
