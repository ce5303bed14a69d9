"""YAML and spreadsheets in; atomic writes out."""
