"""Records into LaTeX, plots, PDF, HTML, text, JSON and Moodle. No result is computed here."""
