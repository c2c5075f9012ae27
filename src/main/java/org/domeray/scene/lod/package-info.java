/** Settings for levels of detail, culling and attention (foveation). */
package org.domeray.scene.lod;
