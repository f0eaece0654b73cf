"""What the Windows and Linux bundles share: a Python of their own, with relgui in it."""
