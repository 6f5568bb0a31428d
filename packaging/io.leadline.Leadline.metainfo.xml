<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>io.leadline.Leadline</id>
  <name>Leadline</name>
  <summary>Make depth charts that are checked against every sounding</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Leadline is a bathymetry editor. It shows soundings or a sonar raster as raster, TIN and contours side by side.
      Clean, simplify, smooth and reshape the seabed, measure volumes, and export a chart that never shows more water
      than was measured.
    </p>
  </description>
  <launchable type="desktop-id">io.leadline.Leadline.desktop</launchable>
  <provides>
    <binary>leadline-editor</binary>
    <mediatype>application/x-leadline-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
</component>
