/**
 * Finds the files that a scene names, reads each picture once, and puts a failure at the place that names the file.
 */
package org.domeray.load.asset;
