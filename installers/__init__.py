"""Ways to install relgui. They use only the standard library, and are not in the wheel."""
