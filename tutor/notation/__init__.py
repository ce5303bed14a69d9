"""What people type, into the model; and the model back into text."""
