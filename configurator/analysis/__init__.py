"""What a rule author wants proved: that a catalogue is sound, and what a change does to it."""
