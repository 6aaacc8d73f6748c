"""Any flat outline as a few lines, arcs and splines of spirals."""
