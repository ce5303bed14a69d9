"""Scanned sheets: identified and straightened, and what an examiner decides about them."""
