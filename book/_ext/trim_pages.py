"""Leave out the scripts that Jupyter Book puts on every page and that this book does not use."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx


def drop_thebe(_app: Sphinx, _page: str, _template: str, context: dict[str, Any], _tree: Any) -> None:
    """Thebe runs cells on a remote server. Its settings are also added twice, which logs an error."""
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes.get('body', '')}".lower()
    ]


def drop_icon_script(app: Sphinx, error: Exception | None) -> None:
    """The theme loads its icons twice: as a font, and as 1.5 MB of script. The font is enough."""
    script = Path(app.outdir) / "_static" / "scripts" / "fontawesome.js"
    if error is None and script.exists():
        script.write_text("")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("html-page-context", drop_thebe, priority=900)
    app.connect("build-finished", drop_icon_script)
    return {"parallel_read_safe": True}
