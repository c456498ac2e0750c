"""The Streamlit side of the course: the only layer that imports it."""
