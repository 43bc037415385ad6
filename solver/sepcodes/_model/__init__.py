"""The values that every room passes around, and the errors."""
