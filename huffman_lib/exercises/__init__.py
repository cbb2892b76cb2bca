"""Exercise definitions and the checker."""
