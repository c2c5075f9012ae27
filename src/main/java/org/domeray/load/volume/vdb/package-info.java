/** OpenVDB files, as its library writes them. No reader for Java exists. */
package org.domeray.load.volume.vdb;
