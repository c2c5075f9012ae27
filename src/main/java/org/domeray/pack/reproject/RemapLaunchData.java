package org.domeray.pack.reproject;

/** Unless it asks for the band's mapping, that follows it. */
public record RemapLaunchData(int firstRow, int rows, boolean mapping) {}
