"""The methods that the book teaches, a file each, written to be read."""
