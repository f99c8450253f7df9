"""What a solver speaks: settings, results, declarations and errors."""
