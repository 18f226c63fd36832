"""What every part of the front end needs: parameters, settings, computes and serialization."""
