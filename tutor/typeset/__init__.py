"""Templates, the markup that they write, its writers, and running TeX. Nothing here knows of exams."""
