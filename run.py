"""Set up .venv if needed, then open the course, test it, or build the book.

python run.py         open chapter 1 in JupyterLab
python run.py test    run every check; further arguments go to pytest
python run.py book    build book/_build/html
python run.py pdf     build book/_build/stratallo-edu.pdf; needs Chromium or Chrome
python run.py sync    run the chapters, and store them with their outputs
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
BIN = VENV / ("Scripts" if os.name == "nt" else "bin")


def python(*arguments: str) -> None:
    """Run the environment's Python as if it were activated, and stop at a failure."""
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}", "PYTHONUTF8": "1"}
    if status := subprocess.call([str(BIN / "python"), *arguments], cwd=ROOT, env=environment):
        sys.exit(status)


def set_up() -> None:
    """Install the pinned packages, unless this very list was installed for this very folder."""
    recipe = b"".join((ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml"))
    wanted, stamp = hashlib.sha256(recipe + bytes(ROOT)).hexdigest(), VENV / "installed"
    if not (stamp.exists() and stamp.read_text() == wanted):
        print("Installing into .venv. The first time, this takes a few minutes.", flush=True)
        venv.create(VENV, with_pip=True, symlinks=os.name != "nt")
        python("-m", "pip", "install", "-q", "--disable-pip-version-check", "--no-compile", "-r", "requirements.txt")
        stamp.write_text(wanted)


def main(command: str = "lab", *rest: str) -> None:
    commands = {
        "lab": [["-c", "from stratallo_edu.course.lab import open_lab; raise SystemExit(open_lab('notebooks'))"]],
        "test": [
            ["-m", "ruff", "check"],
            ["-m", "ruff", "format", "--check"],
            ["-m", "mypy"],
            ["-m", "stratallo_edu.proofs"],
            ["-m", "pytest", "--nbval", "-n", "2", "--dist", "loadscope", *rest],
        ],
        "book": [["tools/build_book.py"]],
        "pdf": [["-m", "tools.build_pdf"]],
        "sync": [["tools/sync_notebooks.py", *rest]],
    }
    if command not in commands:
        print(__doc__)
        sys.exit(0 if command in ("-h", "--help") else 2)
    if sys.version_info < (3, 11):  # noqa: UP036 (this file is the first that an older Python meets)
        sys.exit("This course needs Python 3.11 or later.")
    set_up()
    for arguments in commands[command]:
        python(*arguments)


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
