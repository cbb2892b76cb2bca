"""What grading gives people to read: feedback, the class page, and the evidence."""
