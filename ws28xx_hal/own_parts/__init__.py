"""The checks on a part that a user describes. Built-in parts do not load them."""
