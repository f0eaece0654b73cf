"""The Report menu, the composer, and the export of the diagram."""
