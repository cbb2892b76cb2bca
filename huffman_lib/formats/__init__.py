"""Bytes on disk: headers, DEFLATE and gzip, and reading the files that people bring."""
