"""El-Sayed's interconnected areas: each alone, and all joined by ties of several sizes."""
