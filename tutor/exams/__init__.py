"""Problems, their generator, the variants of an exam and its marking."""
