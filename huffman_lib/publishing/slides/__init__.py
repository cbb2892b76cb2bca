"""Lecture slides from notebooks: one file a deck, which needs no network and no kernel."""
