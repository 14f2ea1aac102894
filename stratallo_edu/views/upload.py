"""A form in which a reader allocates a sample to the strata in her own file."""

from html import escape
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import ipywidgets as widgets

from ..files.plan import Plan, allocate_file
from ..inputs import InputError


class Upload(widgets.VBox):
    """`plan` is the latest result, or None."""

    def __init__(self, options: dict[str, Any]) -> None:
        self._options = options
        self.plan: Plan | None = None
        look = {"style": {"description_width": "9em"}, "continuous_update": False}
        self.file = widgets.FileUpload(accept=".csv,.tsv,.txt,.xlsx", description="Choose a file")
        self.n = widgets.IntText(300, description="sample size n", **look)
        self.minimum = widgets.IntText(2, description="minimum", **look)
        self.y = widgets.Text(description="y column", placeholder="only for a frame of units", **look)
        self.stratum = widgets.Text(description="stratum column", placeholder="only for a frame of units", **look)
        self.result = widgets.HTML("A table of strata needs the columns stratum, N and S.")
        controls = [self.file, self.n, self.minimum, self.y, self.stratum]
        super().__init__([*controls, self.result])
        for control in controls:
            control.observe(self._run, "value")

    def _run(self, _change: Any) -> None:
        if not self.file.value:
            return
        typed = {
            "n": self.n.value,
            "minimum": self.minimum.value,
            "y": self.y.value or None,
            "stratum": self.stratum.value or (),
        }
        with TemporaryDirectory() as folder:
            (path := Path(folder) / "upload").write_bytes(self.file.value[0]["content"])
            try:
                self.plan = allocate_file(path, **typed | self._options)
                self.result.value = self.plan._repr_html_()
            except InputError as error:
                self.plan = None
                advice = ' Give such an option to the cell, as in upload(decimal=",").' * ("--" in str(error))
                self.result.value = (
                    f'<p role="alert" class="tex2jax_ignore mathjax_ignore">{escape(str(error) + advice)}</p>'
                )

    def __repr__(self) -> str:
        return "Run this cell in JupyterLab to get a form for your own file."


def upload(**options: Any) -> Upload:
    """Show the form. The options go to `allocate_file`."""
    return Upload(options)
