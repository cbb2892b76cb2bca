"""What is made from the notebooks for an audience: slides."""
