"""Fits the two models that tell how much a sentence sounds like a reservation about the loads."""
