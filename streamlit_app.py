"""The course's entry point: `streamlit run streamlit_app.py`."""

from scp_edu.ui.shell import run_shell

run_shell()
