"""Build the book from scratch, with warnings as errors, and say how to view it."""

import shutil
import sys
from pathlib import Path

from jupyter_book.cli.main import main

if __name__ == "__main__":
    BOOK = Path(sys.argv[1]) if sys.argv[1:] else Path(__file__).parents[1] / "book"
    shutil.rmtree(BOOK / "_build", ignore_errors=True)
    main(["build", str(BOOK), "--warningiserror", "--keep-going", "--quiet"], standalone_mode=False)
    print("Built book/_build/html. To read it, run this and open http://localhost:8000")
    print("    python -m http.server --bind 127.0.0.1 --directory book/_build/html")
