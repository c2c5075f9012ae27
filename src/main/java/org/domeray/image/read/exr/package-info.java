/**
 * Reads OpenEXR files, after the format's "OpenEXR File Layout" and its reference library. No library for Java reads DWA
 * compression or subsampled chroma.
 */
package org.domeray.image.read.exr;
