"""The explorers of the lessons, by subject."""
