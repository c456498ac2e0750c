"""The mathematics of the paper, in exact arithmetic, written to be read beside it."""
