"""The arguments, help and progress display of each `huffman-course` command."""
