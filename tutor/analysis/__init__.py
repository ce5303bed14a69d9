"""What follows from the record of the method, as further records."""
