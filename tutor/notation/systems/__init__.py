"""What calls such as tf, ss and feedback build, and the values that they take, in any language."""
