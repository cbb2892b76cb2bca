"""The exercises themselves, their catalogue, and `check`."""
