"""Grading a class: each submission runs apart and hands back plain data, which is judged here."""
