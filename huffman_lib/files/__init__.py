"""Reading and saving people's files: text, tables of weights, and the course's own data."""
