"""The paper: terms, the direct and standard methods, ramps and the response. No I/O and no LaTeX."""
