"""Numbers, polynomials, roots and typed expressions. Nothing here knows of Bode plots."""
