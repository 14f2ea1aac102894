"""The `stratallo-edu` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from .inputs import InputError
from .lab import chapters, copy_notebooks, open_lab

__all__ = ["main"]


def _lab(options: argparse.Namespace) -> int:
    copied = len(copy_notebooks(options.dir))
    kept = len(chapters()) - copied
    print(
        f"Copied {copied} notebooks to {options.dir}." + f" Kept the {kept} that were there." * bool(kept), flush=True
    )
    return 0 if options.copy_only else open_lab(options.dir)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="stratallo-edu", description="A course on optimal sample allocation.")
    parser.add_argument("--version", action="version", version=version("stratallo-edu"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    lab = commands.add_parser("lab", help="copy the notebooks to a folder and open them in JupyterLab")
    lab.add_argument(
        "dir", metavar="DIR", nargs="?", type=Path, default=Path("stratallo-course"), help="default: %(default)s"
    )
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")
    lab.set_defaults(run=_lab)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    options = _parser().parse_args(arguments)
    try:
        return options.run(options)
    except InputError as error:
        print(f"stratallo-edu: {error}", file=sys.stderr)
    except OSError as error:
        print(f"stratallo-edu: cannot use {error.filename}: {error.strerror}.", file=sys.stderr)
    except KeyboardInterrupt:
        return 130
    return 1
