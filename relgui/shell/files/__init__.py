"""The File menu: opening, saving, importing and recovering."""
