"""The working folder, slides, and assigning and grading homework."""
