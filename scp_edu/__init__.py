"""An interactive course on the Steiner Connectivity Problem."""
