"""Where the app's own files are."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
_INSTALLED = _PACKAGE / "_app"

APP_ROOT = _INSTALLED if _INSTALLED.is_dir() else _PACKAGE.parent
"""The folder with streamlit_app.py, pages/, datasets/ and .streamlit/: in the wheel, or the checkout."""
