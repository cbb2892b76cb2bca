"""Bit formats: headers, DEFLATE, gzip, and the Huffman tables in other files."""
