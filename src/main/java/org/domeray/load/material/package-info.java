/** A scene's own materials and their texture maps. Those of model files are read in {@code model}. */
package org.domeray.load.material;
