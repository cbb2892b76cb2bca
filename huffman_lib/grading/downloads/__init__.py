"""Who handed in what, read from a folder or a zip."""
