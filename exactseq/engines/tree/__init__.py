"""The tree engine: `star` on the line at polylogarithmic cost a step."""
