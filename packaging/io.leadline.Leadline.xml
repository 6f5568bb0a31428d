<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-leadline-project">
    <comment>Leadline project</comment>
    <sub-class-of type="application/gzip"/>
    <icon name="io.leadline.Leadline"/>
    <glob pattern="*.leadline"/>
  </mime-type>
  <mime-type type="application/x-bathymetric-attributed-grid">
    <comment>Bathymetric Attributed Grid</comment>
    <sub-class-of type="application/x-hdf"/>
    <glob pattern="*.bag" weight="40"/>
  </mime-type>
</mime-info>
