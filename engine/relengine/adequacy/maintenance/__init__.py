"""Planning the units' overhauls."""
