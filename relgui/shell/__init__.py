"""The parts of the main window, composed around one document."""
