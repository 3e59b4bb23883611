<?xml version="1.0"?>
<!DOCTYPE gxl SYSTEM "GINML_2_2.dtd">
<gxl><graph id="a"/></gxl>
