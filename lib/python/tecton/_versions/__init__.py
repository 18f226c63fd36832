"""An object's version: a fingerprint of its code and of all that its values depend on, and of nothing else."""
