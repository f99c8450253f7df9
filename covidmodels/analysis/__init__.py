"""Many solves, one answer: sweeps, policy searches, sensitivity and replication."""
