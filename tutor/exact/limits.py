"""Bounds on a function, set far above real use so that no input can hang the program."""

MAX_LENGTH = 10_000
MAX_NESTING = 40
MAX_DEGREE = 80
MAX_EXPONENT = 300
MAX_DIGITS = 100
MAX_PARTS = 1_000
MAX_SUMS = 60

# Results are plotted and exported as floats, which end near 10^308.
MAX_DECADES = 290
