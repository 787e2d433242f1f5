<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/retroanim/gallery">
    <file>gallery.css</file>
    <file>gallery.js</file>
    <file>index.html</file>
  </gresource>
</gresources>
