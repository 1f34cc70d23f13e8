"""The checks of the lessons' exercises: one module for each lesson, and what they share."""
