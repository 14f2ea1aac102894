"""`python -m stratallo_edu` is the `stratallo-edu` command."""

from .cli import main

raise SystemExit(main())
