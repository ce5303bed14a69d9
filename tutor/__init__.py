"""Asymptotic Bode plots by the direct method of Tebaldi and Zanasi."""
