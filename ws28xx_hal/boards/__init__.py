"""What only some boards, or only some strips on a board, need. Each is loaded on demand."""
