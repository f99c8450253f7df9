"""What the pages of the models with a young and an old group say alike."""
