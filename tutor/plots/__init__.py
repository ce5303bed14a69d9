"""Plots are laid out as a Scene in points, which Matplotlib then paints in any format."""
