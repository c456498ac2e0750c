"""One kind of exercise a file."""
