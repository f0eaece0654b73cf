"""What a project keeps outside undo: saved runs and report templates."""
