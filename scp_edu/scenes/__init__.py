"""Results and steps, turned into plain data that the canvas draws."""
