"""Rooms of phones: their rules, and where they are kept. They hold numbers and links, and no words."""
