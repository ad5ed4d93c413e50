<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Phasor</id>
  <extends>org.gimp.GIMP</extends>
  <name>Phasor</name>
  <summary>Blur as a lens does, turning lights into discs</summary>
  <description>
    <p>
      Phasor adds a fast lens blur to GIMP, with a live preview. It blurs evenly, around a sharp
      band or ellipse, or by a depth map such as a phone's portrait photo holds. Lamps become discs,
      polygons, bubbles, rings, ovals or cat's eyes.
    </p>
    <p>The same blur is available to GEGL graphs, and to scripts through the phasor command.</p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <keywords>
    <keyword>bokeh</keyword>
    <keyword>blur</keyword>
    <keyword>depth of field</keyword>
    <keyword>tilt-shift</keyword>
  </keywords>
</component>
