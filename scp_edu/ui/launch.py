"""Start the app, from whatever directory."""

import os
from collections.abc import Sequence

from streamlit.web import cli

from scp_edu.home import APP_ROOT


def launch(argv: Sequence[str]) -> int:
    """Serve the course until interrupted, and return the exit code. `argv` holds flags for Streamlit."""
    # Left to itself, Streamlit listens on every interface and may ask a web service for our public
    # address. The flag --server.address overrides this.
    os.environ.setdefault("STREAMLIT_SERVER_ADDRESS", "localhost")
    try:
        # Streamlit finds the theme in the .streamlit/ beside the script.
        cli.main(["run", str(APP_ROOT / "streamlit_app.py"), *argv], prog_name="streamlit")
    except SystemExit as stop:
        return int(stop.code or 0)
    return 0
