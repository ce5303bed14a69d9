"""What a part is, and how answers are marked: field types, tolerances, verdicts, alignment and diagnosis."""
