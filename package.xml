<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Spiral</name>
  <description>Curvature-continuous (G2 and G3) blends, corners, splines and solid fillets made of exact spirals, in sketches and in 3D. It also fairs imported outlines and checks continuity.</description>
  <version>1.1.0</version>
  <date>2026-12-21</date>
  <maintainer email="">The Spiral authors</maintainer>
  <license file="LICENSE">MIT</license>
  <icon>icons/Spiral_Workbench.svg</icon>
  <content>
    <workbench>
      <name>Spiral</name>
      <classname>SpiralWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/Spiral_Workbench.svg</icon>
      <freecadmin>0.20.0</freecadmin>
      <tag>blend</tag>
      <tag>curvature</tag>
      <tag>fillet</tag>
      <tag>G2</tag>
    </workbench>
  </content>
</package>
