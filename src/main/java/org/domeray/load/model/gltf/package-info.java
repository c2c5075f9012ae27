/** What Assimp loses of a glTF file: its node hierarchy, animations, skins, cameras and lights. */
package org.domeray.load.model.gltf;
