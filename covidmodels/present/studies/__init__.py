"""The screens of Best policy, How sure?, Evidence, Estimation and agreement."""
