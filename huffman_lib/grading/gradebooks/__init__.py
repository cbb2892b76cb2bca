"""The spreadsheets that a teacher gives, edits and uploads."""
