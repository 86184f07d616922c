"""What the rarer arguments and settings of a strip need. Each is loaded on demand."""
