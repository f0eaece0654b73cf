"""The table editors and the property form."""
