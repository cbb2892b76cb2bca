"""Pictures, tables and explorers."""
