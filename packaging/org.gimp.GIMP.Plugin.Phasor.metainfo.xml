<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Phasor</id>
  <extends>org.gimp.GIMP</extends>
  <name>Phasor</name>
  <summary>Blur as a lens does, turning lights into discs</summary>
  <description>
    <p>
      Phasor adds a fast lens blur to GIMP, with a live preview. It blurs evenly, or by distance
      with a depth map, and draws lights as discs, soft spots, bubbles, rings or ovals.
    </p>
    <p>The same blur is available to GEGL graphs, and to scripts through the phasor command.</p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <keywords>
    <keyword>bokeh</keyword>
    <keyword>blur</keyword>
    <keyword>depth of field</keyword>
  </keywords>
</component>
