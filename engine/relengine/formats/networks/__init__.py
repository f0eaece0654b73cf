"""Other programs' network files, which are read and never written."""
