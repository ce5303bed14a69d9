"""Answers against a record: marking, follow-through and diagnosis. The sentences are in the templates."""
