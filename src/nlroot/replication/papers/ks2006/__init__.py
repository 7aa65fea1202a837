"""Kapetanios and Shin, unit root tests in three-regime SETAR models (working-paper text)."""
