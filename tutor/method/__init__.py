"""The exact model and the steps of each method as frozen records. No I/O, no prose, no LaTeX."""
