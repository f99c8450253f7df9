"""Who bears a pandemic, by age, wage and wealth: Sewon Hur's model of US adults, with test-and-isolate added."""
