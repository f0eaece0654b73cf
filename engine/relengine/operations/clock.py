"""The present moment, in one place so that tests can set it."""

from datetime import datetime


def now() -> datetime:
    """Local time, as the logs have it, to the minute."""
    return datetime.now().replace(second=0, microsecond=0)
