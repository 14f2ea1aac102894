"""Build the book from scratch, with warnings as errors, and say how to view it."""

import shutil
from pathlib import Path

from jupyter_book.cli.main import main

BOOK = Path(__file__).parents[1] / "book"

if __name__ == "__main__":
    shutil.rmtree(BOOK / "_build", ignore_errors=True)
    main(["build", str(BOOK), "--warningiserror", "--keep-going", "--quiet", "--quiet"], standalone_mode=False)
    print("Built book/_build/html. To read it, run this and open http://localhost:8000")
    print("    python -m http.server --bind 127.0.0.1 --directory book/_build/html")
