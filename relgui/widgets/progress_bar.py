"""The bar of work that goes on while the window is in use."""

from PySide6.QtWidgets import QProgressBar

_STEPS = 1000


class ProgressBar(QProgressBar):
    def __init__(self) -> None:
        super().__init__(maximum=0, textVisible=False)
        self.setFixedSize(180, 14)

    def show_share(self, fraction: float) -> None:
        """It swings until there is a share to show."""
        steps = round(_STEPS * fraction)
        self.setMaximum(_STEPS if steps else 0)
        self.setValue(steps)
