/** The metallic-roughness material, and its texture maps. */
package org.domeray.scene.material;
