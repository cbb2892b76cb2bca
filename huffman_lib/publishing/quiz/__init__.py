"""Quiz sheets to print, and their key."""
