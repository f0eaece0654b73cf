"""The one shape of result, as plain data that any view can render."""
