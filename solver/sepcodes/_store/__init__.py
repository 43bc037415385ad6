"""Result folders: reading, writing and checking them."""
