"""What the parametric objects share: properties, links, names and containers."""
