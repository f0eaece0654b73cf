"""The Now tab: the grid as it stands, the shift's entries and the journal."""
