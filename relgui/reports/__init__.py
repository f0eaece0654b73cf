"""Reports of any result: PDF, printer, Excel and HTML."""
