"""The `scp-edu` command. Each of its commands has a file here and a place in `dispatch.COMMANDS`."""

from scp_edu.cli.dispatch import main

__all__ = ["main"]
