"""`python -m scp_edu` is the same as `scp-edu`."""

from scp_edu.cli import main

raise SystemExit(main())
