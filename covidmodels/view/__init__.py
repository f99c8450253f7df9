"""What a page speaks: screens, charts, comparisons, words and colours."""
