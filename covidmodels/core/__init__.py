"""What every model speaks: settings, results, declarations and the things that a page shows."""
