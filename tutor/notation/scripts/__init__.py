"""Programs in MATLAB, Octave, Scilab and Python, read by their own rules and never run."""
