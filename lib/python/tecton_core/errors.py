"""So that `pytest.raises(TectonValidationError)` catches what we refuse."""

from viewproof.failures import UserError

TectonValidationError = UserError
