package org.domeray.pack.reproject;

/** Unless it asks for the band's mapping, that follows it. */
public record ReprojectLaunchData(int firstRow, int rows, boolean mapping) {}
