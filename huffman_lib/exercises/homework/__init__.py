"""How the homework questions are judged. Their text and solutions are in the masters."""
