"""The diagram editor: its view, gestures and palette."""
